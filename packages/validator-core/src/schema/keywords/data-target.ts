import type { DataPointer } from '../../base/graph/data-pointer.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import type { Reader } from '../../base/graph/reader.ts'
import { isIndex } from '../../base/json/pointer.ts'
import { isObject } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { suggestion } from '../../base/support/suggestion.ts'

const namesByRoot = new WeakMap<SchemaNode, string[]>()

/** A `$data` keyword passes while its value is absent, as it always is if the name is misspelt, stripped or an undeclared header. */
export function doubtTarget({ lastKey }: DataPointer, reader: Reader): void {
  if (lastKey === undefined || isIndex(lastKey) || lastKey === 'length') return
  reader.doubt({
    code: 'GATEPOST_NO_EFFECT',
    reason: `No schema declares "${lastKey}", and this passes while that is absent. Check its spelling, or add it to "properties".`,
    holdsFor({ root, part, settings: { unknownKeys } }) {
      const names = remember(namesByRoot, root, () => namesBelow(root))
      if (names.includes(lastKey)) return false
      const isStripped = (isObject(unknownKeys) ? unknownKeys[part ?? ''] : unknownKeys) === 'strip'
      return part === 'headers' || isStripped || (lastKey.length > 3 && suggestion(lastKey, names) !== '')
    },
  })
}

function namesBelow(root: SchemaNode): string[] {
  const nodes = new Set([root])
  for (const { edges } of nodes) for (const { target } of edges) nodes.add(target)
  return [...nodes]
    .map(outlineOf)
    .flatMap(({ properties, required, mentioned }) => [...(properties?.keys() ?? []), ...required, ...mentioned])
}
