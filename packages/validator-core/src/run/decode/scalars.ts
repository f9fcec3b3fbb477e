import { BIGINT_NUMERAL, toDecimal } from '../../base/json/decimal.ts'
import { BIGINT, BOOLEAN, FRACTION, NUMBER, type TypeSet } from '../../base/json/type-set.ts'

const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const LONGEST_SAFE_DIGITS = 15

const booleans = new Map([
  ['true', true],
  ['on', true],
  ['1', true],
  ['false', false],
  ['off', false],
  ['0', false],
])

export function isBlank(text: string): boolean {
  const first = text.charCodeAt(0)
  return !(first > 0x20 && first < 0x7f) && text.trim() === ''
}

/** The number that text spells, provided that it is of the wanted types and no digit of a whole number is lost. */
export function parseNumber(text: string, types: TypeSet): number | bigint | undefined {
  if (!(types & NUMBER)) return undefined
  const plain = parseShortDigits(text)
  if (plain !== undefined) return plain

  const numeral = text.trim()
  if (!NUMERAL.test(numeral)) return undefined
  // Adding zero turns -0 into 0.
  const number = Number(numeral) + 0
  if (types & BIGINT && !Number.isSafeInteger(number) && BIGINT_NUMERAL.test(numeral)) return BigInt(numeral)
  if (!Number.isFinite(number)) return undefined
  const isWhole = Number.isInteger(number) && toDecimal(numeral).exponent >= 0
  if (!isWhole) return types & FRACTION ? number : undefined
  return Number.isSafeInteger(number) || isKeptWhole(numeral, number) ? number : undefined
}

/** Whether a large number is exactly what was written. With an exponent, as in `6.02e23`, it need only print so. */
function isKeptWhole(numeral: string, number: number): boolean {
  const written = toDecimal(numeral)
  const spellings = /e/i.test(numeral) ? [BigInt(number), number] : [BigInt(number)]
  return spellings
    .map((spelling) => toDecimal(String(spelling)))
    .some(({ digits, exponent }) => digits === written.digits && exponent === written.exponent)
}

function parseShortDigits(text: string): number | undefined {
  if (text.length === 0 || text.length > LONGEST_SAFE_DIGITS) return undefined
  let number = 0
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 0x30
    if (digit < 0 || digit > 9) return undefined
    number = number * 10 + digit
  }
  return number
}

export function parseBoolean(text: string, types: TypeSet): boolean | undefined {
  if (!(types & BOOLEAN)) return undefined
  return text === 'true' || (text !== 'false' && booleans.get(text.trim().toLowerCase()))
}
