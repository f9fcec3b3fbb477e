export type Range = readonly [first: number, last: number]

/** Sorted, separate ranges: of code points under the `u` flag, of code units without it. */
export type CharacterSet = readonly Range[]

export const LAST_CODE_UNIT = 0xffff
export const LAST_CODE_POINT = 0x10ffff
export const ANY_CHARACTER: CharacterSet = [[0, LAST_CODE_POINT]]

export function setOf(characters: string): CharacterSet {
  return union(Array.from(characters, (character) => only(character.codePointAt(0) as number)))
}

export function only(code: number): CharacterSet {
  return [[code, code]]
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  const merged: [number, number][] = []
  for (const [first, last] of sets.flat().sort((left, right) => left[0] - right[0])) {
    const previous = merged.at(-1)
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last)
    else merged.push([first, last])
  }
  return merged
}

export function complement(set: CharacterSet): CharacterSet {
  const gaps: Range[] = []
  let next = 0
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1])
    next = last + 1
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT])
  return gaps
}

export function without(set: CharacterSet, removed: CharacterSet): CharacterSet {
  return complement(union([complement(set), removed]))
}

export function has(set: CharacterSet, code: number): boolean {
  return touches(set, code, code)
}

export function overlap(left: CharacterSet, right: CharacterSet): boolean {
  return left.some((range) => touches(right, range[0], range[1]))
}

function touches(set: CharacterSet, first: number, last: number): boolean {
  let low = 0
  let high = set.length
  while (low < high) {
    const middle = (low + high) >> 1
    const range = set[middle] as Range
    if (range[1] < first) low = middle + 1
    else if (range[0] > last) high = middle
    else return true
  }
  return false
}
