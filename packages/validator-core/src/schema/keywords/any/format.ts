import { code, ensure } from '../../../base/code/code.ts'
import { anyText, findFormat, formatNames } from '../../../base/formats/built-in.ts'
import type { Format } from '../../../base/formats/format.ts'
import { markIfFile } from '../../../base/graph/files.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { NUMERIC, STRING, type TypeSet, typesByName } from '../../../base/json/type-set.ts'
import { isObject } from '../../../base/json/values.ts'
import { suggestion } from '../../../base/support/suggestion.ts'
import { type CustomFormat, customFormatKeyword, readCustomFormat } from '../custom/format.ts'
import { readText } from '../operands.ts'

interface NamedFormat {
  readonly name: string
  readonly test: (value: never) => boolean
  readonly message: string
}

const message = ({ format: name }: { format: string }): string => `must be a valid ${name}`

function builtInFormatKeyword(appliesTo: TypeSet): Keyword<NamedFormat> {
  return {
    name: 'format',
    appliesTo,
    read: () => undefined,
    interpret: ({ name, test, message }, place, run) =>
      test(place.value as never) || run.report({ place, keyword: 'format', params: { format: name }, message }),
    generate: ({ test }, { value }, generator) => ensure(code`${generator.constant(test)}(${value})`),
  }
}

const builtIn = { string: builtInFormatKeyword(STRING), number: builtInFormatKeyword(NUMERIC) }

/** The format's definition decides what it applies to, and whether it is async, so it picks the rule. */
export const format: Keyword<never> = {
  name: 'format',
  fromData: 'must have the format named at %',
  read(value, reader) {
    const name = readText(value, reader)
    if (name === 'binary' && reader.settings.formats?.binary === undefined) markIfFile(reader.node)
    if (!reader.assertsFormats) return undefined
    const found = lookUpFormat(name, reader)
    if (found === undefined) return doubtUnknown(name, reader)
    if (found !== anyText) doubtType(name, found.type, reader)
    if ('isAsync' in found) return reader.apply({ ...customFormatKeyword(found), message }, found)
    const example = found.example === undefined ? '' : `, such as ${found.example}`
    return reader.apply(builtIn[found.type], {
      name,
      test: found.validate,
      message: message({ format: name }) + example,
    })
  },
}

/** The user's format of a name, or else the built-in one. */
export function lookUpFormat(name: string, reader: Reader): Format | CustomFormat | undefined {
  const { formats = {} } = reader.settings
  return Object.hasOwn(formats, name) ? readCustomFormat(name, formats[name]) : findFormat(name)
}

function doubtUnknown(name: string, reader: Reader): undefined {
  if (!reader.settings.strict || (isOnlyLabel(reader) && !reader.isTrial)) return undefined
  const known = [...formatNames, ...Object.keys(reader.settings.formats ?? {})]
  const reason = `Unknown format "${name}".${suggestion(name, known) || ' Define it with the "formats" option.'}`
  reader.doubt({ code: 'GATEPOST_UNKNOWN_FORMAT', reason, isStrict: true })
  return undefined
}

/** Another keyword does the checking, as in Zod's `{ format: 'cuid', pattern }`. Zod puts several patterns under `allOf`. */
function isOnlyLabel({ schema }: Reader): boolean {
  const checksText = (each: unknown): boolean =>
    isObject(each) && (each.pattern ?? each.enum ?? each.const) !== undefined
  return checksText(schema) || (Array.isArray(schema.allOf) && schema.allOf.some(checksText))
}

/** A format for numbers passes all text, as in `{ type: 'string', format: 'int64' }`, and the other way round. */
function doubtType(name: string, wanted: Format['type'], reader: Reader): void {
  const { type, decode } = reader.schema
  const types = typesByName.get(type as string) ?? 0
  const isMismatch = types & (wanted === 'string' ? NUMERIC : STRING)
  // Every number is a decimal, and `decode: 'bigint'` applies a format for numbers to digits.
  if (!isMismatch || name.startsWith('decimal') || decode === 'bigint' || isOnlyLabel(reader)) return
  const fix =
    wanted === 'number' ? 'Add a "pattern", or for digits "decode": "bigint".' : 'Remove it, or change the "type".'
  const reason = `The format "${name}" is for ${wanted}s, so it checks nothing of the type "${type}". ${fix}`
  reader.doubt({ code: 'GATEPOST_NO_EFFECT', reason })
}
