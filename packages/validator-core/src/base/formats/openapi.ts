// A bigint reaches these only when it is too large for a number.

export function isInt32(value: number | bigint): boolean {
  return Number.isInteger(value) && value >= -(2 ** 31) && value < 2 ** 31
}

/** For a number the upper bound is included, because the largest int64, once parsed, is rounded up to it. */
export function isInt64(value: number | bigint): boolean {
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value
  return Number.isInteger(value) && Math.abs(value) <= 2 ** 63
}

/** Within the range of single precision. Rounding is expected of a float, so 0.1 is one. */
export function isFloat(value: number | bigint): boolean {
  return Number.isFinite(Math.fround(Number(value)))
}

export function isDouble(value: number | bigint): boolean {
  return Number.isFinite(Number(value))
}

/** RFC 4648, section 4: padded, and on one line. */
export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(text)
}
