import { equal } from './equality.ts'
import { Hasher } from './hash.ts'

type IndexPair = readonly [earlier: number, later: number]

/** Up to this many items, comparing every pair is quicker than hashing. */
const FEW_ITEMS = 12
const FIRST_BUDGET = 1024

const hasher = new Hasher()

/** The indexes of two equal items, found in linear time. Items may nest `levels` containers deep. */
export function findDuplicate(items: readonly unknown[], levels: number): IndexPair | undefined {
  return items.length <= FEW_ITEMS ? comparePairs(items, levels) : compareByHash(items, levels)
}

function comparePairs(items: readonly unknown[], levels: number): IndexPair | undefined {
  for (let later = 1; later < items.length; later++) {
    const item = items[later]
    for (let earlier = 0; earlier < later; earlier++) {
      const other = items[earlier]
      if (typeof item === 'object' ? equal(item, other, levels) : item === other) return [earlier, later]
    }
  }
  return undefined
}

/**
 * Hashes small items first, then ever larger ones, since equal items are equally large. The largest
 * is never read whole, so lists nested in lists do not hash the same bulk once for each level.
 */
function compareByHash(items: readonly unknown[], levels: number): IndexPair | undefined {
  // Open addressing: a slot holds the hash, then the item's index plus one.
  const mask = 2 ** (33 - Math.clz32(items.length)) - 1
  const slots = new Int32Array(2 * (mask + 1))
  let waiting: number[] | undefined
  for (let budget = FIRST_BUDGET; waiting === undefined || waiting.length > 1; budget *= 8) {
    const larger: number[] = []
    for (let position = 0; position < (waiting ?? items).length; position++) {
      const later = waiting?.[position] ?? position
      const item = items[later]
      if (Number.isNaN(item)) continue
      const hash = hasher.hash(item, budget, levels)
      if (hash === undefined) {
        larger.push(later)
        continue
      }
      let slot = hash & mask
      for (; slots[2 * slot + 1] !== 0; slot = (slot + 1) & mask) {
        const earlier = (slots[2 * slot + 1] as number) - 1
        if (slots[2 * slot] === hash && equal(items[earlier], item, levels)) return [earlier, later]
      }
      slots[2 * slot] = hash
      slots[2 * slot + 1] = later + 1
    }
    waiting = larger
  }
  return undefined
}
