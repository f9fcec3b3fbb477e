/** Given `undefined`, a callback would let the request through, and Express takes `'route'` for an order to skip. */
export function toError(thrown: unknown): Error {
  return thrown instanceof Error
    ? thrown
    : new Error('A check threw something that is not an Error.', { cause: thrown })
}

/** Frameworks answer with an error's own status, and one from a check's HTTP call would blame the client. */
export function failAsServer(thrown: unknown): never {
  const { status, statusCode } = Object(thrown)
  const blamesClient = [status, statusCode].some((code) => code >= 400 && code < 500)
  throw blamesClient ? new Error('A check or a schema function failed. See the cause.', { cause: thrown }) : thrown
}
