import type { Interpreter } from '../../../base/graph/interpreter.ts'
import { type Place, pathOf, rootOf } from '../../../base/graph/place.ts'
import { equal } from '../../../base/json/equality.ts'
import { toPointer } from '../../../base/json/pointer.ts'
import type { DataContext } from '../../../base/options/extensions.ts'
import { remember } from '../../../base/support/remember.ts'

/** One use of a keyword meeting one value. Decoding and explaining come back to it, but need not call the user again. */
interface Visit {
  /** The keyword's value and the data's. */
  readonly values: readonly unknown[]
  result?: { readonly value: unknown }
  /** The user's function looked at the values around its own before they were decoded. */
  sawUndecoded?: true
}

/** One path can hold several values: a key and its value under `propertyNames`, or each reading of a text. */
export function visitOf(use: string, operand: unknown, place: Place, run: Interpreter): Visit {
  const byPath = run.once(visitOf, () => new Map<string, Visit[]>())
  const visits = remember(byPath, `${use} ${toPointer(pathOf(place))}`, () => [])
  const values = [operand, place.value]
  const isSame = (visit: Visit): boolean =>
    visit.values.every((value, index) => Object.is(value, values[index]) || equal(value, values[index]))
  if (!visits.some(isSame)) visits.push({ values })
  return visits.find(isSame) as Visit
}

export function dataContextOf(place: Place, { context }: Interpreter): DataContext {
  const path = pathOf(place)
  return {
    path,
    instancePath: toPointer(path),
    parentDataProperty: path[path.length - 1],
    context,
    parentData: place.parent?.value,
    rootData: rootOf(place).value,
  }
}

/** `onLookAround` is called when a value other than the place's own is read. */
export function watched({ parentData, rootData, ...own }: DataContext, onLookAround: () => void): DataContext {
  return {
    ...own,
    get parentData() {
      onLookAround()
      return parentData
    },
    get rootData() {
      onLookAround()
      return rootData
    },
  }
}
