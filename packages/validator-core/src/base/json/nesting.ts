/**
 * Thrown to abandon a walk that would pass `limits.depth`. Returning false would not do:
 * under `not`, it would turn into a pass.
 */
const TOO_DEEP = Symbol('nesting limit')

export function refuseNesting(): never {
  throw TOO_DEEP
}

export function isPastDepthLimit(thrown: unknown): boolean {
  return thrown === TOO_DEEP
}

/** Also true of a stack overflow, which a raised limit or many schemas at each level can let happen. */
export function isTooDeep(thrown: unknown): boolean {
  return thrown === TOO_DEEP || isStackOverflow(thrown)
}

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes('call stack')
}
