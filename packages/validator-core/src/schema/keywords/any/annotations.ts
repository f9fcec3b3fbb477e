import { SchemaError } from '../../../base/errors/schema-error.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Doubt, Reader } from '../../../base/graph/reader.ts'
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

/** An annotation that reads like a rule, and so is doubted where that rule would matter. */
function access(name: string, doubt: Doubt): Keyword<never> {
  const { read } = annotation(name, readBoolean)
  return {
    name,
    read(value, reader) {
      if (value === true) reader.doubt(doubt)
      return read(value, reader)
    },
  }
}

const readOnly = access('readOnly', {
  code: 'GATEPOST_READ_ONLY',
  reason:
    '"readOnly" does not keep a client from sending this. Give the request a schema without it, and refuse or strip unknown keys.',
  // An id in a path names a resource and sets nothing, and an extra part is the server's own.
  holdsFor: ({ part }) => part === 'body' || part === 'query' || part === 'headers',
})

const writeOnly = access('writeOnly', {
  code: 'GATEPOST_WRITE_ONLY',
  reason:
    '"writeOnly" does not keep this from being sent. Give the response a schema without it, and with "additionalProperties": false.',
  holdsFor: ({ isResponse }) => isResponse,
})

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
  readOnly,
  writeOnly,
  ...['examples', 'example', 'externalDocs', 'xml'].map((name) => annotation(name)),
]
