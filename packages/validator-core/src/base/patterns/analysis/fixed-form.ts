import { LONGEST_FIXED_FORM } from '../thresholds.ts'
import type { CharacterSet } from './character-set.ts'
import type { Tree } from './tree.ts'

const LAST_ASCII = 0x7f

/**
 * The ASCII characters allowed at each position, for a pattern such as `^[A-Z]{2}-\d{4}$` that fixes a short length.
 * Generated code compares them in about half the time of a call into the native engine.
 */
export function fixedForm(tree: Tree): CharacterSet[] | undefined {
  const parts = flatten(tree)
  if (parts.shift()?.kind !== 'start' || parts.pop()?.kind !== 'end' || parts.length > LONGEST_FIXED_FORM) {
    return undefined
  }
  const sets = parts.flatMap((part) =>
    part.kind === 'characters' && part.set.every(([, last]) => last <= LAST_ASCII) ? [part.set] : [],
  )
  return sets.length === parts.length ? sets : undefined
}

function flatten(tree: Tree): Tree[] {
  if (tree.kind === 'sequence' || (tree.kind === 'choice' && tree.parts.length === 1)) {
    return tree.parts.flatMap(flatten)
  }
  if (
    tree.kind !== 'repeat' ||
    tree.min !== tree.max ||
    tree.max > LONGEST_FIXED_FORM ||
    tree.body.kind !== 'characters'
  ) {
    return [tree]
  }
  return new Array<Tree>(tree.max).fill(tree.body)
}
