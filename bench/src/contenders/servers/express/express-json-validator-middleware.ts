import formats from 'ajv-formats'
import type { RequestHandler } from 'express'
import { ValidationError, Validator } from 'express-json-validator-middleware'
import { orderRoute } from '../../../workloads/order.ts'
import type { CreateServer } from '../../server.ts'
import { expressServer } from '../express.ts'

export const createServer: CreateServer = () => {
  const validator = new Validator({ coerceTypes: true, useDefaults: true })
  formats.default(validator.ajv)
  // The package brings the types of Express 4.
  const check = validator.validate(orderRoute) as unknown as RequestHandler
  return expressServer([check], (error, _request, response, next) => {
    if (error instanceof ValidationError) response.status(400).json({ errors: error.validationErrors })
    else next(error)
  })
}
