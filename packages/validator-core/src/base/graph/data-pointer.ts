import { type Code, code } from '../code/code.ts'
import { childAt, parsePointer } from '../json/pointer.ts'
import { OBJECT } from '../json/type-set.ts'
import type { Generator, Subject } from './generator.ts'
import { ancestorAt, type Place } from './place.ts'

/** Finds a value in the data, starting from the place being checked. */
export interface DataPointer {
  readonly lastKey: string | undefined
  find(place: Place): unknown
  generate(subject: Subject, generator: Generator): Code
}

/** Reads a JSON Pointer, or a relative one such as `1/min` or `0#`. */
export function parseDataPointer(text: string): DataPointer | undefined {
  const levels = /^(?:0|[1-9]\d*)/.exec(text)?.[0]
  const rest = text.slice(levels?.length)
  const wantsKey = levels !== undefined && rest === '#'
  const keys = wantsKey ? [] : parsePointer(rest)
  if (keys === undefined) return undefined

  const find = (place: Place): unknown => {
    const start = ancestorAt(place, levels === undefined ? 0 : place.depth - Number(levels))
    return wantsKey ? start?.parent && start.key : keys.reduce(childAt, start?.value)
  }
  const generate = (subject: Subject, generator: Generator): Code => {
    let start = levels === undefined || wantsKey ? undefined : subject
    for (let level = 0; start !== undefined && level < Number(levels); level++) start = start.parent
    if (start?.types === OBJECT && keys.length === 1) return generator.member(start, keys[0] as string)
    return code`${generator.constant(find)}(${subject.place})`
  }
  return { lastKey: keys.at(-1), find, generate }
}
