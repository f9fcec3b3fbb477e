import { parseInstant } from '../../../base/formats/instant.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { typesOf } from '../../../base/graph/node.ts'
import { withValue } from '../../../base/graph/place.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { BIGINT_NUMERAL } from '../../../base/json/decimal.ts'
import { BIGINT, INTEGER, NUMERIC, STRING } from '../../../base/json/type-set.ts'
import { isAsyncFunction, settled } from '../../../base/support/promises.ts'

interface Conversion {
  readonly name: string
  readonly message: string
  /** Throws when the value cannot be converted. */
  convert(value: unknown): unknown
  /** What a number that was sent as text has yet to pass. */
  readonly bounds?: () => SchemaNode
}

const builtIn: readonly Conversion[] = [
  {
    name: 'date',
    message: 'must be a date, such as 2024-03-25 or 2024-03-25T14:30:00Z',
    convert(value) {
      const date = new Date(
        (typeof value === 'string' ? parseInstant(value) : typeof value === 'number' ? value : undefined) ?? Number.NaN,
      )
      return Number.isNaN(date.getTime()) ? refuse() : date
    },
  },
  {
    name: 'bigint',
    message: 'must be a whole number, sent as text if it is large',
    // A number beyond the safe range may already have been rounded by the JSON parser.
    convert: (value) =>
      typeof value === 'bigint' ||
      Number.isSafeInteger(value) ||
      (typeof value === 'string' && BIGINT_NUMERAL.test(value))
        ? BigInt(value as string)
        : refuse(),
  },
  {
    name: 'bytes',
    message: 'must be base64',
    convert(value) {
      // `atob` passes over spaces, each of which is likely a "+" that a query lost. Line breaks are MIME's.
      if (typeof value !== 'string' || /[ \t\f]/.test(value)) refuse()
      const binary = atob(value.replaceAll('-', '+').replaceAll('_', '/'))
      const bytes = new Uint8Array(binary.length)
      for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index)
      return bytes
    },
  },
]

export const decode: Keyword<Conversion> = {
  name: 'decode',
  read(value, reader) {
    if (isAsyncFunction(value)) reader.refuse('A conversion cannot be async.')
    if (typeof value === 'function') {
      return { name: 'function', message: 'could not be read', convert: (sent) => value(sent) }
    }
    const conversion =
      builtIn.find(({ name }) => name === value) ?? reader.refuse('Expected "date", "bigint", "bytes" or a function.')
    if (reader.settings.strict) checkDefault(conversion, reader)
    if (value === 'bigint' && reader.settings.strict) reader.later(() => checkKeepsDigits(reader))
    let numeric: SchemaNode | undefined
    const bounds = (): SchemaNode => {
      numeric ??= numericPartOf(reader.node)
      return numeric
    }
    return value === 'bigint' ? { ...conversion, bounds } : conversion
  },
  convert({ name, message, convert, bounds }, place, run) {
    if (place.value === null) return null
    let converted: unknown
    try {
      converted = convert(place.value)
    } catch {
      // The error's own message may quote the value, as those of `JSON.parse` and `new URL` do.
      return run.report({ place, keyword: 'decode', params: { decode: name }, message })
    }
    if (bounds !== undefined && typeof place.value === 'string') run.check(bounds(), withValue(place, converted))
    return settled(converted, '"decode" function')
  },
}

/** A default that cannot be converted would be blamed on every client that leaves it out. */
function checkDefault({ message, convert }: Conversion, reader: Reader): void {
  const value = reader.sibling('default') ?? null
  if (value === null) return
  reader.at('default').doubt({
    code: 'GATEPOST_REFUSED_DEFAULT',
    reason: `The default cannot be decoded: it ${message}.`,
    isStrict: true,
    holdsFor: ({ appliesDefaults }) => appliesDefaults && !canConvert(convert, value),
  })
}

function canConvert(convert: Conversion['convert'], value: unknown): boolean {
  try {
    convert(value)
    return true
  } catch {
    return false
  }
}

/** Otherwise small ids would pass, and only the large ones that it is meant for would be refused. */
function checkKeepsDigits(reader: Reader): void {
  const types = typesOf(reader.node)
  if (types & INTEGER && !(types & (BIGINT | STRING))) {
    const reason = 'Put this in the schema that says "type": "integer".'
    reader.doubt({ code: 'GATEPOST_SUSPECT_VALUE', reason, isStrict: true })
  }
}

/** A schema's rules for numbers, such as `minimum` and the format `int64`, which pass over text. */
function numericPartOf(node: SchemaNode): SchemaNode {
  const assertions = node.assertions.filter(({ appliesTo, keyword }) => appliesTo === NUMERIC && !keyword.isAsync)
  return { ...node, assertions, recursive: false, repeated: false }
}

function refuse(): never {
  throw new RangeError('The value cannot be converted.')
}
