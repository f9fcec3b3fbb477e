import type { Graph } from '../../../base/graph/model.ts'
import { Tiered } from '../../tiered.ts'
import type { Arrangement } from '../arrangement.ts'
import { decodingShape } from '../decoder.ts'
import type { Policy } from '../policy.ts'
import { Shapes } from '../shape.ts'
import { generateShortcut } from './generator.ts'

/**
 * Generated code that arranges and decodes everyday values: no blanks, brackets, conditionals or untagged unions. To anything else,
 * and until it is warm, it answers `undefined`, and the interpreter starts over. That is safe since neither changes its input.
 */
export type Shortcut = Tiered<Graph, unknown, void, unknown>

export function shortcutFor(graph: Graph, policy: Policy, arrangement: Arrangement | undefined): Shortcut {
  return new Tiered(graph, {
    interpret: leaveToInterpreter,
    generate() {
      const walksAll = arrangement !== undefined || policy.unknownKeys === 'reject'
      const shape = walksAll ? new Shapes().of([graph.root]) : decodingShape(graph, policy)
      return shape && generateShortcut(graph, shape, policy, arrangement)
    },
  })
}

function leaveToInterpreter(): unknown {
  return undefined
}
