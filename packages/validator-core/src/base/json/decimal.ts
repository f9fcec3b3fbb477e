/** A number as written in decimal: `digits` times ten to the `exponent`, with no zeros at either end of `digits`. */
interface Decimal {
  readonly digits: string
  readonly exponent: number
}

/** Parsing a bigint takes more than linear time, so its length is capped. */
export const BIGINT_NUMERAL = /^[+-]?\d{1,1000}$/

/** The magnitude of a well-formed decimal numeral such as `-1.50e3`. */
export function toDecimal(numeral: string): Decimal {
  const [mantissa = '', power = '0'] = numeral.toLowerCase().split('e')
  const [whole = '', fraction = ''] = mantissa.split('.')
  const digits = (whole + fraction).replace(/^[+-]?0*/, '')
  let end = digits.length
  while (digits[end - 1] === '0') end--
  const exponent = end === 0 ? 0 : Number(power) - fraction.length + digits.length - end
  return { digits: digits.slice(0, end), exponent }
}

/** Doubles tell all decimals of fifteen digits apart, and hold the powers of ten up to 1e22 exactly. */
const MOST_EXACT_UNITS = 1e15
const MOST_EXACT_PLACES = 22

/** A test for multiples that reads both numbers as the decimals they print as, so 4.35 is a multiple of 0.01. */
export function multipleTest(divisor: number): (value: number | bigint) => boolean {
  const decimal = toDecimal(String(divisor))
  const places = Math.max(0, -decimal.exponent)
  const scale = Number(`1e${places}`)
  const divisorUnits = Math.round(divisor * scale)
  const isScalable = places <= MOST_EXACT_PLACES && divisorUnits < MOST_EXACT_UNITS
  return (value) => {
    if (typeof value === 'bigint') return divides(decimal, toDecimal(String(value)))
    const units = Math.round(value * scale)
    if (isScalable && Math.abs(units) < MOST_EXACT_UNITS) return units / scale === value && units % divisorUnits === 0
    return Number.isFinite(value) && divides(decimal, toDecimal(String(value)))
  }
}

function divides(divisor: Decimal, value: Decimal): boolean {
  if (value.digits === '') return true
  const shift = value.exponent - divisor.exponent
  return shift >= 0 && (BigInt(value.digits) * 10n ** BigInt(shift)) % BigInt(divisor.digits) === 0n
}
