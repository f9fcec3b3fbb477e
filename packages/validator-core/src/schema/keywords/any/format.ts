import { code, ensure } from '../../../base/code/code.ts'
import { findFormat, formatNames } from '../../../base/formats/built-in.ts'
import type { Format } from '../../../base/formats/format.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { NUMERIC, STRING, type TypeSet } from '../../../base/json/type-set.ts'
import { suggestion } from '../../../base/support/suggestion.ts'
import { type CustomFormat, customFormatKeyword, readCustomFormat } from '../custom/format.ts'
import { readText } from '../operands.ts'

interface NamedFormat {
  readonly name: string
  readonly test: (value: never) => boolean
}

const message = ({ format: name }: { format: string }): string => `must be a valid ${name}`

function builtInFormatKeyword(appliesTo: TypeSet): Keyword<NamedFormat> {
  return {
    name: 'format',
    appliesTo,
    read: () => undefined,
    interpret: ({ name, test }, place, run) => test(place.value as never) || run.fail(place, { format: name }),
    generate: ({ test }, { value }, generator) => ensure(code`${generator.constant(test)}(${value})`),
    message,
  }
}

const builtIn = { string: builtInFormatKeyword(STRING), number: builtInFormatKeyword(NUMERIC) }

/** The format's definition decides what it applies to, and whether it is async, so it picks the rule. */
export const format: Keyword<never> = {
  name: 'format',
  fromData: 'must have the format named at %',
  read(value, reader) {
    const name = readText(value, reader)
    if (!reader.assertsFormats) return undefined
    const found = lookUpFormat(name, reader)
    if (found === undefined) return reader.settings.strict ? refuseUnknown(name, reader) : undefined
    if ('isAsync' in found) return reader.apply({ ...customFormatKeyword(found), message }, found)
    return reader.apply(builtIn[found.type], { name, test: found.validate })
  },
}

/** The user's format of a name, or else the built-in one. */
export function lookUpFormat(name: string, reader: Reader): Format | CustomFormat | undefined {
  const { formats = {} } = reader.settings
  return Object.hasOwn(formats, name) ? readCustomFormat(name, formats[name]) : findFormat(name)
}

function refuseUnknown(name: string, reader: Reader): never {
  const known = [...formatNames, ...Object.keys(reader.settings.formats ?? {})]
  return reader.refuse(`Unknown format "${name}".${suggestion(name, known) || ' Define it with the "formats" option.'}`)
}
