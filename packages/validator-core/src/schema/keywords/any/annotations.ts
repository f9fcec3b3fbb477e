import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { readBoolean, readObject, readText } from '../operands.ts'

/** A keyword that says something to people or to other tools, and nothing about validity. */
export function annotation(name: string, check?: (value: unknown, reader: Reader) => unknown): Keyword<never> {
  return {
    name,
    read(value, reader) {
      if (reader.settings.strict) check?.(value, reader)
      return undefined
    },
  }
}

function definitions(name: string): Keyword<never> {
  const inspectAll = (value: unknown, reader: Reader): void => {
    for (const [key, schema] of Object.entries(readObject(value, reader))) reader.inspect(schema, key)
  }
  return { ...annotation(name, inspectAll), holds: 'named-schemas' }
}

/** These name and hold schemas for references, which `read/` resolves. */
export const structure: readonly Keyword<never>[] = [
  ...['$schema', '$id', '$anchor', '$dynamicAnchor'].map((name) => annotation(name, readText)),
  annotation('$recursiveAnchor', readBoolean),
  annotation('$vocabulary', readObject),
  annotation('components', readObject),
  definitions('$defs'),
  definitions('definitions'),
]

export const draft04Id: Keyword<never> = annotation('id', readText)

export const annotations: readonly Keyword<never>[] = [
  ...['title', 'description', '$comment'].map((name) => annotation(name, readText)),
  ...['deprecated', 'readOnly', 'writeOnly', '$async'].map((name) => annotation(name, readBoolean)),
  ...['examples', 'example', 'externalDocs', 'xml'].map((name) => annotation(name)),
]
