// A bigint reaches these only when it is too large for a number.

type Test = (value: number | bigint) => boolean

export function isSigned(bits: number): Test {
  return isWholeBetween(-(2 ** (bits - 1)), 2 ** (bits - 1))
}

export function isUnsigned(bits: number): Test {
  return isWholeBetween(0, 2 ** bits)
}

/** The largest int64, once parsed as a number, is rounded up to `end`. So is `end - 1`, which lets it pass. */
function isWholeBetween(least: number, end: number): Test {
  const most = end - 1
  return (value) =>
    typeof value === 'bigint'
      ? value >= least && value < end
      : Number.isInteger(value) && value >= least && value <= most
}

/** Within the range of single precision. Rounding is expected of a float, so 0.1 is one. */
export function isFloat(value: number | bigint): boolean {
  return Number.isFinite(Math.fround(Number(value)))
}

export function isDouble(value: number | bigint): boolean {
  return Number.isFinite(Number(value))
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)
}

/** IEEE 754's decimal128 has 34 significant digits, and values that are no numbers. */
export function isDecimal128(text: string): boolean {
  if (!isDecimal(text)) return /^(?:NaN|-?INF)$/.test(text)
  const digits = text.replace(/e.*|\D/gi, '')
  const first = digits.search(/[1-9]/)
  return first === -1 || !/[1-9]/.test(digits.slice(first + 34))
}

export function isFraction(text: string): boolean {
  return isDecimal(text) || /^[+-]?\d+\/0*[1-9]\d*$/.test(text)
}
