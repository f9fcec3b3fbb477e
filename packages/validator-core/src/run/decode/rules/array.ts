// An array is copied only if one of its items changes.

import { type Code, code, lines, when } from '../../../base/code/code.ts'
import { childPlace, type Place } from '../../../base/graph/place.ts'
import type { DecodingGenerator } from '../generator.ts'
import { ABSENT } from '../policy.ts'
import type { Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import { fillDefault } from './default.ts'

export function decodeArray(shape: Shape, array: Place<readonly unknown[]>, walk: Walk): readonly unknown[] {
  const { tupleLength } = shape
  if (tupleLength === 0 && shape.item(0).isInert) return array.value
  let items = rewriteItems(array, (item, index) => {
    const decoded = walk.decode(shape.item(index), item)
    if (decoded !== ABSENT || index >= tupleLength) return decoded
    // Dropping a blank from a tuple would move the items after it.
    const filled = fillDefault(shape.item(index), walk)
    return filled === ABSENT ? item.value : filled
  })
  while (items.length < tupleLength) {
    const filled = fillDefault(shape.item(items.length), walk)
    if (filled === ABSENT) break
    items = [...items, filled]
  }
  return items
}

export function generateArray(shape: Shape, generator: DecodingGenerator): Code {
  const item = generator.child(code`index`, code`item`)
  if (shape.tupleLength > 0) {
    for (let index = 0; index <= shape.tupleLength; index++) generator.read(shape.item(index), item)
    return code`return ${generator.interpret(decodeArray, shape)};`
  }
  if (shape.item(0).isInert) return code`return value;`
  const body = lines([
    code`const item = value[index];`,
    code`const decoded = ${generator.decode(shape.item(0), item)};`,
    when(code`decoded !== item`, code`(copy ??= value.slice())[index] = decoded;`),
    when(code`decoded === ${generator.constant(ABSENT)}`, code`hasGaps = true;`),
  ])
  return lines([
    code`let copy, hasGaps = false;`,
    code`for (let index = 0; index < value.length; index++) {\n${body}\n}`,
    code`return hasGaps ? ${generator.constant(closeGaps)}(copy) : (copy ?? value);`,
  ])
}

/** The array with each item replaced by what `change` gives for it. `ABSENT` drops the item. */
export function rewriteItems(
  array: Place<readonly unknown[]>,
  change: (item: Place, index: number) => unknown,
): readonly unknown[] {
  let copy: unknown[] | undefined
  for (let index = 0; index < array.value.length; index++) {
    const item = array.value[index]
    const changed = change(childPlace(array, index, item), index)
    if (changed === item) continue
    copy ??= array.value.slice()
    copy[index] = changed
  }
  return copy?.includes(ABSENT) ? closeGaps(copy) : (copy ?? array.value)
}

function closeGaps(items: readonly unknown[]): unknown[] {
  return items.filter((item) => item !== ABSENT)
}
