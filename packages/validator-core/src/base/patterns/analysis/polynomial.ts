/**
 * A bound that grows with the length n of the text. Entry d is the coefficient of C(n + d, d): in that basis,
 * adding up a bound over all shorter lengths just moves each coefficient one degree up.
 */
export type Polynomial = readonly number[]

export const ZERO: Polynomial = []
export const ONE: Polynomial = [1]

export function sum(left: Polynomial, right: Polynomial): Polynomial {
  return combine(left, right, (one, other) => one + other)
}

export function larger(left: Polynomial, right: Polynomial): Polynomial {
  return combine(left, right, Math.max)
}

export function times(polynomial: Polynomial, factor: number): Polynomial {
  return polynomial.map((coefficient) => coefficient && coefficient * factor)
}

export function summedOverLengths(polynomial: Polynomial): Polynomial {
  return [0, ...polynomial]
}

/** The mean of the bound over all lengths up to `length`. */
export function meanUpTo(polynomial: Polynomial, length: number): number {
  let binomial = 1
  let mean = 0
  for (const [degree, coefficient] of polynomial.entries()) {
    if (degree > 0) binomial *= (length + degree) / degree
    if (coefficient > 0) mean += (coefficient * binomial) / (degree + 1)
  }
  return mean
}

function combine(left: Polynomial, right: Polynomial, operation: (one: number, other: number) => number): Polynomial {
  const [long, short] = left.length > right.length ? [left, right] : [right, left]
  return long.map((coefficient, degree) => operation(coefficient, short[degree] ?? 0))
}
