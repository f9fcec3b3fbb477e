import formats from 'ajv-formats'
import type { RequestHandler } from 'express'
import { ValidationError, Validator } from 'express-json-validator-middleware'
import type { CreateServer } from '../../server.ts'
import { expressServer } from '../express.ts'

export const createServer: CreateServer = () => {
  const validator = new Validator({ coerceTypes: 'array', useDefaults: true, allowUnionTypes: true })
  formats.default(validator.ajv)
  return expressServer(
    // The package brings the types of Express 4.
    ({ schemas }) => [validator.validate(schemas) as unknown as RequestHandler],
    (error, _request, response, next) => {
      if (error instanceof ValidationError) response.status(400).json({ errors: error.validationErrors })
      else next(error)
    },
  )
}
