import type { Keyword } from '../../../base/graph/keyword.ts'
import { isObject, type JsonObject } from '../../../base/json/values.ts'
import { settled } from '../../../base/support/promises.ts'

interface Refinement {
  check(value: unknown): boolean
  error?(value: unknown): string
}

/** TypeBox keeps the checks of `Type.Refine` in a hidden property. Passing over it would let unchecked data through. */
export const typeBoxRefinements: Keyword<readonly Refinement[]> = {
  name: '~refine',
  read: (value, reader) =>
    Array.isArray(value) && value.every((each) => isObject(each) && typeof each.check === 'function')
      ? value
      : reader.refuse('Expected TypeBox refinements.'),
  interpret(refinements, place, run) {
    // A refinement may count on the rest of its schema, so it waits until that passes.
    if (run.hasFailed) return true
    return run.every(refinements, (refinement) => {
      if (settled(refinement.check(place.value), 'refinement')) return true
      const message = run.isExplaining ? refinement.error?.(place.value) : undefined
      const params = { vendor: 'typebox' }
      return run.report({
        place,
        keyword: 'standardSchema',
        params,
        message: message ?? 'is not valid',
        authored: true,
      })
    })
  },
}

// TypeBox 0.34 keeps its marks under symbols, and 1.x under hidden names.
const KIND = Symbol.for('TypeBox.Kind')
const TRANSFORM = Symbol.for('TypeBox.Transform')
const KINDS_OF_ANYTHING: readonly unknown[] = [undefined, 'Any', 'Unknown', 'Unsafe']

/** Why a TypeBox type cannot be used, if it relies on code that only TypeBox runs. */
export function explainUnsupportedType(schema: JsonObject & { readonly [KIND]?: unknown }): string | undefined {
  if ('~codec' in schema || TRANSFORM in schema) {
    return `A TypeBox ${TRANSFORM in schema ? 'Transform' : 'Codec'} would not be run. Give its function as the type's "decode" option.`
  }
  const isOwnKind = !KINDS_OF_ANYTHING.includes(schema[KIND]) && Object.keys(schema).length === 0
  if (schema['~kind'] !== 'Base' && !isOwnKind) return undefined
  return `The check of the TypeBox kind "${schema[KIND] ?? 'Base'}" would not be run. Write it as one of your own "keywords".`
}
