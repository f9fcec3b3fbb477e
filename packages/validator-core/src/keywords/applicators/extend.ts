import type { Keyword, Reader } from '../../graph/model.ts'
import { isObject, type JsonObject, member, setOwn } from '../../json/values.ts'
import { jsonPatch } from '../../lazy/libraries.cjs'
import { readObject } from '../operands.ts'
import { allOf } from './all-of.ts'

function extension(
  name: string,
  change: (source: unknown, changes: unknown, reader: Reader) => unknown,
): Keyword<never> {
  return {
    name,
    read(value, reader) {
      const { source, with: given } = readObject(value, reader)
      if (!isObject(source) || given === undefined)
        reader.refuse('Expected { "source": a schema, "with": the changes }.')
      const isReference = isObject(given) && typeof given.$ref === 'string' && Object.keys(given).length === 1
      const changes = isReference ? reader.lookUp(given.$ref as string) : given
      return reader.apply(allOf, [reader.derive(source, (copy) => change(copy, changes, reader))])
    },
  }
}

export const merge = extension('$merge', mergePatch)

export const patch = extension('$patch', (source, operations, reader) => {
  if (!Array.isArray(operations)) return reader.refuse('Expected an array of JSON Patch operations.', 'with')
  return operations.reduce((schema, operation, index) => {
    try {
      return jsonPatch().applyPatch(schema, [operation], true, false).newDocument
    } catch (error) {
      return reader.refuse(
        `The operation cannot be applied. ${(error as Error).message.split('\n')[0]}.`,
        'with',
        index,
      )
    }
  }, source)
})

/** JSON Merge Patch, RFC 7396. */
function mergePatch(target: unknown, changes: unknown): unknown {
  if (!isObject(changes)) return changes
  const merged: JsonObject = isObject(target) ? { ...target } : {}
  for (const [key, change] of Object.entries(changes)) {
    if (change === null) delete merged[key]
    else setOwn(merged, key, mergePatch(member(merged, key), change))
  }
  return merged
}
