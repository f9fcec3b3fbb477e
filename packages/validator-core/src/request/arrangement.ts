import type { Arrangement } from '../decode/arrangement.ts'
import { mentionedNames } from '../decode/mentioned-names.ts'
import type { TextSource } from '../decode/policy.ts'
import type { Graph } from '../graph/model.ts'
import { sameValueSchemas } from '../graph/node.ts'
import { DeclaredNames } from '../keywords/object/declared-names.ts'
import type { Limits } from '../options/options.ts'
import { bracketNester, mayNeedNesting } from './brackets.ts'
import { headerPicker, headerValue } from './headers.ts'

/** How a part arrives: as form or query fields, as headers, as other text, or already typed. */
export type Arrival = TextSource | 'typed'

/** Without a graph to say which headers are declared, they all stay. */
export function arrangementFor(arrival: Arrival, graph: Graph | undefined, limits: Limits): Arrangement | undefined {
  if (arrival !== 'field' && (arrival !== 'header' || graph === undefined)) return undefined
  const nodes = graph === undefined ? [] : sameValueSchemas([graph.root])
  const names = [...mentionedNames(nodes)]
  if (arrival === 'field') {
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
