import type { Graph } from '../../base/graph/model.ts'
import { sameValueSchemas } from '../../base/graph/node.ts'
import type { Limits } from '../../base/options/options.ts'
import { DeclaredNames } from '../../schema/keywords/object/declared-names.ts'
import type { Arrangement } from './arrangement.ts'
import { bracketNester, mayNeedNesting } from './brackets.ts'
import { headerPicker, headerValue } from './headers.ts'
import { mentionedNames } from './mentioned-names.ts'
import type { Arrival } from './policy.ts'

/** Without a graph to say which headers are declared, they all stay. */
export function arrangementFor(
  arrival: Arrival | undefined,
  graph: Graph | undefined,
  limits: Limits,
): Arrangement | undefined {
  const isFields = arrival === 'query' || arrival === 'form'
  if (!isFields && (arrival !== 'header' || graph === undefined)) return undefined
  const nodes = graph === undefined ? [] : sameValueSchemas([graph.root])
  const names = [...mentionedNames(nodes)]
  if (isFields) {
    return { of: 'fields', arrange: bracketNester(names, limits.depth), rearranges: mayNeedNesting }
  }
  const { patterns } = new DeclaredNames(nodes)
  return {
    of: 'headers',
    arrange: headerPicker(names, patterns),
    names,
    hasPatterns: patterns.length > 0,
    find: headerValue,
  }
}
