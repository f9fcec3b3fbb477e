import { ANY_CHARACTER, type CharacterSet } from './character-set.ts'

/** A pattern with its syntax and flags resolved. Captures and greediness are gone: they do not change a verdict. */
export type Tree =
  | { readonly kind: 'characters'; readonly set: CharacterSet }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Tree[] }
  | { readonly kind: 'start' | 'end' }
  | { readonly kind: 'wordBoundary'; readonly negated: boolean }
  | Repeat
  | Lookaround
  /** `body` matches at least every text that the reference can. */
  | { readonly kind: 'backReference'; readonly body: Tree }

export interface Repeat {
  readonly kind: 'repeat'
  readonly body: Tree
  readonly min: number
  readonly max: number
}

export interface Lookaround {
  readonly kind: 'lookaround'
  readonly body: Tree
  readonly backward: boolean
  readonly negated: boolean
}

export const ANY_TEXT: Tree = {
  kind: 'repeat',
  body: { kind: 'characters', set: ANY_CHARACTER },
  min: 0,
  max: Infinity,
}

export function someNode(tree: Tree, predicate: (node: Tree) => boolean): boolean {
  if (predicate(tree)) return true
  if ('parts' in tree) return tree.parts.some((part) => someNode(part, predicate))
  return 'body' in tree && someNode(tree.body, predicate)
}

export function contains(tree: Tree, ...kinds: Tree['kind'][]): boolean {
  return someNode(tree, (node) => kinds.includes(node.kind))
}

/** The number of atoms once counted repeats are written out. */
export function sizeOf(tree: Tree): number {
  if (tree.kind === 'repeat') return Math.max(1, tree.max === Infinity ? tree.min + 1 : tree.max) * sizeOf(tree.body)
  if ('parts' in tree) return tree.parts.reduce((size, part) => size + sizeOf(part), 0) || 1
  return 'body' in tree ? 1 + sizeOf(tree.body) : 1
}

export function isUnbounded(tree: Tree): boolean {
  return someNode(tree, (node) => node.kind === 'repeat' && node.max === Infinity)
}
