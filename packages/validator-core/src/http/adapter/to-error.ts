/** Under Jest, the errors that Node itself makes are no instances of the `Error` that a test sees. */
const ERROR_TAGS = ['[object Error]', '[object DOMException]']

/** Given `undefined`, a callback would let the request through, and Express takes `'route'` for an order to skip. */
export function toError(thrown: unknown): Error {
  return thrown instanceof Error || ERROR_TAGS.includes(Object.prototype.toString.call(thrown))
    ? (thrown as Error)
    : new Error('A check threw something that is not an Error.', { cause: thrown })
}

/** Frameworks answer with an error's own status, and one from a check's HTTP call would blame the client. */
export function toServerError(thrown: unknown): Error {
  const { status, statusCode } = Object(thrown)
  const blamesClient = [status, statusCode].some((code) => code >= 400 && code < 500)
  return blamesClient
    ? new Error('A check or a schema function failed. See the cause.', { cause: thrown })
    : toError(thrown)
}
