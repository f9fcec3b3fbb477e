import { reachableFrom } from '../../base/graph/analysis.ts'
import type { DataPointer } from '../../base/graph/data-pointer.ts'
import { mentionedNames } from '../../base/graph/mentioned-names.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import type { Reader } from '../../base/graph/reader.ts'
import { isIndex } from '../../base/json/pointer.ts'
import { isObject } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { suggestion } from '../../base/support/suggestion.ts'

const namesByRoot = new WeakMap<SchemaNode, ReadonlySet<string>>()

/** A `$data` keyword passes while its value is absent, as it always is if the name is misspelt, stripped or an undeclared header. */
export function doubtTarget({ lastKey }: DataPointer, reader: Reader): void {
  if (lastKey === undefined || isIndex(lastKey) || lastKey === 'length') return
  reader.doubt({
    code: 'GATEPOST_NO_EFFECT',
    reason: `No schema declares "${lastKey}", and this passes while that is absent. Check its spelling, or add it to "properties".`,
    holdsFor({ root, part, settings: { unknownKeys } }) {
      const names = remember(namesByRoot, root, () => mentionedNames(reachableFrom(root) ?? []))
      if (names.has(lastKey)) return false
      const isStripped = (isObject(unknownKeys) ? unknownKeys[part ?? ''] : unknownKeys) === 'strip'
      return part === 'headers' || isStripped || (lastKey.length > 3 && suggestion(lastKey, names) !== '')
    },
  })
}
