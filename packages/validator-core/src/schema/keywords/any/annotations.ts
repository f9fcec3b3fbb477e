import { SchemaError } from '../../../base/errors/schema-error.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { readBoolean, readObject, readText } from '../operands.ts'

/** A keyword that says something to people or to other tools, and nothing about validity. */
export function annotation(name: string, check?: (value: unknown, reader: Reader) => unknown): Keyword<never> {
  return {
    name,
    read(value, reader) {
      try {
        if (reader.settings.strict) check?.(value, reader)
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error
        reader.doubt({ code: 'GATEPOST_SUSPECT_VALUE', reason: error.reason, isStrict: true })
      }
      return undefined
    },
  }
}

/** A keyword that its neighbour reads, as `if` reads `then`. Without that neighbour it checks nothing. */
export function companion(name: string, neighbour: string, check?: Parameters<typeof annotation>[1]): Keyword<never> {
  const { read } = annotation(name, check)
  return {
    name,
    read(value, reader) {
      if (reader.sibling(neighbour) === undefined) {
        reader.doubt({
          code: 'GATEPOST_NO_EFFECT',
          reason: `"${name}" checks nothing without "${neighbour}" beside it.`,
        })
      }
      return read(value, reader)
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
  annotation('deprecated', (value, reader) => typeof value === 'string' || readBoolean(value, reader)),
  annotation('$async', readBoolean),
  ...['examples', 'example', 'externalDocs', 'xml'].map((name) => annotation(name)),
]
