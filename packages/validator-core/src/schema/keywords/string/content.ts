import { code, ensure } from '../../../base/code/code.ts'
import { isBase64 } from '../../../base/formats/encodings.ts'
import { markIfFile } from '../../../base/graph/files.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { STRING } from '../../../base/json/type-set.ts'
import { annotation } from '../any/annotations.ts'
import { readText } from '../operands.ts'

// Only draft-07 asserts these, and like formats only on request. Later drafts made them annotations.

interface Content {
  readonly test: (text: string) => boolean
  /** The keywords that ask for this test in draft-07. */
  readonly schema: Readonly<Record<string, string>>
}

function content(
  name: string,
  known: string,
  contentFor: (reader: Reader) => Content | undefined,
): Keyword<Content, string> {
  return {
    name,
    appliesTo: STRING,
    read: (value, reader) =>
      readText(value, reader) === known && reader.draft === 'draft-07' && reader.assertsFormats
        ? contentFor(reader)
        : undefined,
    interpret: ({ test }, place, run) => test(place.value) || run.fail(place, { [name]: known }),
    generate: ({ test }, { value }, generator) => ensure(code`${generator.constant(test)}(${value})`),
    // Only an embedded draft-07 schema keeps the verdict.
    write: ({ schema }) => ({
      allOf: [
        {
          $schema: 'http://json-schema.org/draft-07/schema#',
          $id: `urn:gatepost:${Object.keys(schema).join(':')}`,
          ...schema,
        },
      ],
    }),
    message: () => `must be valid ${known}`,
  }
}

const base64 = { contentEncoding: 'base64' }
const json = { contentMediaType: 'application/json' }

export const contentEncoding = content('contentEncoding', base64.contentEncoding, () => ({
  test: isBase64,
  schema: base64,
}))

const jsonContent = content('contentMediaType', json.contentMediaType, (reader) => {
  const encoding = reader.sibling('contentEncoding')
  if (encoding === undefined) return { test: (text) => parsesAsJson(() => text), schema: json }
  return encoding === 'base64'
    ? { test: (text) => parsesAsJson(() => atob(text)), schema: { ...base64, ...json } }
    : undefined
})

export const contentMediaType: Keyword<Content, string> = {
  ...jsonContent,
  read(value, reader) {
    markIfFile(reader.node)
    return jsonContent.read(value, reader)
  },
}

export const contentSchema: Keyword<never> = {
  ...annotation('contentSchema', (schema, reader) => reader.inspect(schema)),
  holds: 'schemas',
}

function parsesAsJson(decode: () => string): boolean {
  try {
    JSON.parse(decode())
    return true
  } catch {
    return false
  }
}
