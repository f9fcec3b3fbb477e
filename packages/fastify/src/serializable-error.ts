import { ValidationError } from '@gatepost/validator-core'

/**
 * Fastify fills a route's response schema from an error's `toJSON()`, and answers 500 if a required field is missing.
 * So the problem gets the fields of Fastify's own errors too, hidden from `JSON.stringify`.
 */
export function serializable(error: Error | undefined): Error | undefined {
  if (!(error instanceof ValidationError)) return error
  return Object.defineProperty(error, 'toJSON', { value: toJSON, writable: true, configurable: true })
}

function toJSON(this: ValidationError): object {
  const problem = ValidationError.prototype.toJSON.call(this)
  return Object.defineProperties(problem, {
    statusCode: { value: this.statusCode },
    code: { value: this.code },
    error: { value: problem.title },
    message: { value: this.message },
  })
}
