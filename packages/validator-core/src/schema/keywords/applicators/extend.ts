import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Copy, Reader } from '../../../base/graph/reader.ts'
import { clone, isObject, type JsonObject, member, setOwn } from '../../../base/json/values.ts'
import { jsonPatch } from '../../../base/lazy/libraries.cjs'
import { annotations } from '../any/annotations.ts'
import { readObject } from '../operands.ts'
import { allOf } from './all-of.ts'
import { isLoneReference } from './ref.ts'

type Name = '$merge' | '$patch'

/** Only a schema that extends itself nests extensions deeper than this. */
const MOST_NESTED = 32

/** These may stand beside an extension without adding to what it checks. */
const DESCRIPTIVE = ['$defs', 'definitions', ...annotations.map(({ name }) => name)]

const appliers = { $merge: applyMergePatch, $patch: applyJsonPatch }

function extension(name: Name): Keyword<never> {
  return {
    name,
    read(value, reader) {
      const enclosing = reader.node.origin.pointer.match(/\/\$(?:merge|patch)/g)?.length ?? 0
      const { schema, read } = extend(name, value, reader, enclosing)
      return reader.apply(allOf, [read(schema)])
    },
  }
}

export const merge = extension('$merge')
export const patch = extension('$patch')

function extend(name: Name, value: unknown, reader: Reader, nesting: number): Copy {
  const { source, with: given } = readObject(value, reader)
  if (!isObject(source) || given === undefined) reader.refuse('Expected { "source": a schema, "with": the changes }.')
  const base = expand(reader.copy(source), reader, nesting + 1)
  const changes = isObject(given) ? reader.copy(given).schema : given
  return { ...base, schema: appliers[name](base.schema, changes, reader) }
}

/** A source that is itself a reference or an extension is changed as the schema that it stands for. */
function expand(copy: Copy, reader: Reader, nesting: number): Copy {
  if (nesting > MOST_NESTED) reader.refuse('The source contains this extension. Name the extension, and use "$ref".')
  if (isLoneReference(copy.schema)) return expand(reader.copy(copy.schema), reader, nesting + 1)
  if (!isObject(copy.schema)) return copy
  const [name, ...others] = Object.keys(copy.schema).filter((key) => !DESCRIPTIVE.includes(key))
  const isLoneExtension = (name === '$merge' || name === '$patch') && others.length === 0
  return isLoneExtension ? extend(name, copy.schema[name], reader, nesting) : copy
}

/** JSON Merge Patch, RFC 7396. */
function applyMergePatch(target: unknown, changes: unknown): unknown {
  if (!isObject(changes)) return changes
  const merged: JsonObject = isObject(target) ? { ...target } : {}
  for (const [key, change] of Object.entries(changes)) {
    if (change === null) delete merged[key]
    else if (change !== undefined) setOwn(merged, key, applyMergePatch(member(merged, key), change))
  }
  return merged
}

/** JSON Patch, RFC 6902. The library's own copying goes through JSON, which would lose a schema's functions. */
function applyJsonPatch(target: unknown, operations: unknown, reader: Reader): unknown {
  if (!Array.isArray(operations)) return reader.refuse('Expected an array of JSON Patch operations.', 'with')
  return operations.reduce((schema, operation, index) => {
    try {
      return jsonPatch().applyPatch(clone(schema), [operation], true, true).newDocument
    } catch (error) {
      const [reason] = (error as Error).message.split('\n')
      return reader.refuse(`The operation cannot be applied. ${reason}.`, 'with', index)
    }
  }, target)
}
