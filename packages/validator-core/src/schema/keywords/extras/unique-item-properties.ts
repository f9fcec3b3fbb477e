import type { Keyword } from '../../../base/graph/keyword.ts'
import { childPlace } from '../../../base/graph/place.ts'
import { findDuplicate } from '../../../base/json/duplicates.ts'
import { ARRAY } from '../../../base/json/type-set.ts'
import { isObject, member } from '../../../base/json/values.ts'
import { readNames } from '../operands.ts'

/** Items that lack the property are not compared. A repeat is reported at the later item's property. */
export const uniqueItemProperties: Keyword<readonly string[], unknown[]> = {
  name: 'uniqueItemProperties',
  appliesTo: ARRAY,
  read: (value, reader) => readNames(value, reader),
  interpret: (names, array, run) =>
    run.every(names, (property) => {
      const values = array.value.map((item) => (isObject(item) ? member(item, property) : undefined))
      const indexes = [...values.keys()].filter((index) => values[index] !== undefined)
      const duplicate = findDuplicate(
        indexes.map((index) => values[index]),
        run.settings.limits.depth - array.depth - 2,
      )
      if (duplicate === undefined) return true
      const [j, i] = duplicate.map((position) => indexes[position]) as [number, number]
      return run.fail(childPlace(childPlace(array, i, array.value[i]), property, values[i]), { property, i, j })
    }),
  message: ({ j }: { j: number }) => `must be unique, but item ${j} has the same`,
}
