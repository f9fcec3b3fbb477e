import type { Keyword } from '../../graph/model.ts'
import { isObject } from '../../json/values.ts'
import { settled } from '../custom/settled.ts'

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
