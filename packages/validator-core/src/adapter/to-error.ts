/** Given `undefined`, a callback would let the request through, and Express takes `'route'` for an order to skip. */
export function toError(thrown: unknown): Error {
  return thrown instanceof Error
    ? thrown
    : new Error('A check threw something that is not an Error.', { cause: thrown })
}
