/**
 * A bound that grows with the length n of the text. Entry d is the coefficient of C(n + d, d): in that basis,
 * adding up a bound over all shorter lengths just moves each coefficient one degree up.
 */
export type Growth = readonly number[]

export const NEVER: Growth = []
export const ONCE: Growth = [1]

export function sum(left: Growth, right: Growth): Growth {
  return combine(left, right, (one, other) => one + other)
}

export function larger(left: Growth, right: Growth): Growth {
  return combine(left, right, Math.max)
}

export function times(growth: Growth, factor: number): Growth {
  return growth.map((coefficient) => coefficient && coefficient * factor)
}

export function accumulated(growth: Growth): Growth {
  return [0, ...growth]
}

/** The mean of the bound over all lengths up to `length`. */
export function meanUpTo(growth: Growth, length: number): number {
  let binomial = 1
  let mean = 0
  for (const [degree, coefficient] of growth.entries()) {
    if (degree > 0) binomial *= (length + degree) / degree
    if (coefficient > 0) mean += (coefficient * binomial) / (degree + 1)
  }
  return mean
}

function combine(left: Growth, right: Growth, operation: (one: number, other: number) => number): Growth {
  const [long, short] = left.length > right.length ? [left, right] : [right, left]
  return long.map((coefficient, degree) => operation(coefficient, short[degree] ?? 0))
}
