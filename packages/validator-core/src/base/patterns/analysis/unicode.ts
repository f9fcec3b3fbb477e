// Unicode's tables differ between runtimes, so they are read from the native engine: every matcher then agrees with it.

import { BoundedCache } from '../../support/bounded-cache.ts'
import { remember } from '../../support/remember.ts'
import {
  type CharacterSet,
  LAST_CODE_POINT,
  LAST_CODE_UNIT,
  type Range,
  setOf,
  union,
  without,
} from './character-set.ts'

/** At this size, leading and trailing surrogates fall into different blocks and never pair up. */
const BLOCK_SIZE = 0x400

const scanned = new BoundedCache<string, CharacterSet>(256)
let cased: { readonly set: CharacterSet; readonly text: string } | undefined

/** The code points that `atom`, the source of a class or property escape, matches. */
export function scanCodePoints(atom: string, flags: string): CharacterSet {
  return remember(scanned, `${flags}/${atom}`, () => scan(atom, flags))
}

function scan(atom: string, flags: string): CharacterSet {
  const runs = new RegExp(`${atom}+`, `g${flags}`)
  const ranges: Range[] = []
  for (let start = 0; start <= LAST_CODE_POINT; start += BLOCK_SIZE) {
    const width = start > LAST_CODE_UNIT ? 2 : 1
    for (const { 0: run, index } of blockAt(start).matchAll(runs)) {
      ranges.push([start + index / width, start + (index + run.length) / width - 1])
    }
  }
  return union([ranges])
}

/** What `atom` matches under `flags`, which include `i`, given the `set` that it matches without `i`. */
export function foldCase(set: CharacterSet, atom: string, flags: string): CharacterSet {
  if (!cased) {
    const all = scanCodePoints('[\\p{Changes_When_Casemapped}\\p{Changes_When_Casefolded}]', 'u')
    cased = { set: all, text: all.map(textOfRange).join('') }
  }
  const text = /[uv]/.test(flags) ? cased.text : cased.text.replace(/[\ud800-\udfff]/g, '')
  const matched = text.match(new RegExp(atom, `g${flags}`)) ?? []
  return union([without(set, cased.set), setOf(matched.join(''))])
}

function blockAt(start: number): string {
  return textOfRange([start, start + BLOCK_SIZE - 1])
}

function textOfRange([first, last]: Range): string {
  const units: number[] = []
  for (let code = first; code <= last; code++) {
    if (code > LAST_CODE_UNIT) units.push(0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff))
    else units.push(code)
  }
  return String.fromCharCode(...units)
}
