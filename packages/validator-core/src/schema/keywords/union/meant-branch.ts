import type { Finding, Interpreter } from '../../../base/graph/interpreter.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { type Attempt, mayDeclare, type Tag } from '../../../base/graph/outline.ts'
import type { Place } from '../../../base/graph/place.ts'
import { isObject, keysOf, member } from '../../../base/json/values.ts'

/**
 * Of branches that all fail, the one that the client most likely meant: the one that its tag names,
 * else the one that knows most of the keys sent, else the one with the fewest failures.
 */
export function meantBranch(
  tag: Tag | undefined,
  sent: unknown,
  attempts: readonly Attempt[],
  run: Interpreter,
): SchemaNode | undefined {
  if (attempts.length < 2) return attempts[0]?.node
  const named = best(attempts, ({ node, place }) => (isNamedByTag(tag, node, place.value) ? 1 : 0))
  const knowing = best(named, ({ node }) => countKnownKeys(node, sent))
  return best(knowing, ({ node, place }) => -badness(run.rehearse(node, place), place))[0]?.node
}

function best<Item>(items: readonly Item[], score: (item: Item) => number): readonly Item[] {
  if (items.length < 2) return items
  const scores = items.map(score)
  const highest = Math.max(...scores)
  return items.filter((_, index) => scores[index] === highest)
}

function isNamedByTag(tag: Tag | undefined, node: SchemaNode, value: unknown): boolean {
  return tag !== undefined && isObject(value) && member(value, tag.property) !== undefined && !tag.open.includes(node)
}

function countKnownKeys(node: SchemaNode, sent: unknown): number {
  return isObject(sent) ? keysOf(sent).filter(mayDeclare(node)).length : 0
}

const KINDS = ['type', 'const', 'enum', 'contentMediaType']

/** A value of the wrong kind altogether is further off than one that breaks a limit. */
function badness(findings: readonly Finding[], { depth }: Place): number {
  const isWrongKind = ({ keyword, place }: Finding): boolean => place.depth <= depth + 1 && KINDS.includes(keyword)
  return findings.length + findings.filter(isWrongKind).length / 2
}
