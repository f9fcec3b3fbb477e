// A view for files is a schema as it holds for a body whose files have stand-ins. Only the rules of single values
// differ, so both engines run it like any other graph, and `required`, unions and the rest need to know of no file.

import { analyse } from '../../base/graph/analysis.ts'
import { unnamedPropertySchemas } from '../../base/graph/child-schemas.ts'
import type { Graph, SchemaNode } from '../../base/graph/model.ts'
import { branchesIn, outlineOf } from '../../base/graph/outline.ts'
import { remember } from '../../base/support/remember.ts'
import { addRule, emptyCopy } from '../../schema/read/nodes.ts'
import { linkEdges } from '../relink.ts'
import { Surroundings } from './surroundings.ts'
import { admitsNull, rulesForFiles } from './view-rules.ts'

/** Routes share the nodes of registered documents, and so their views. */
const views = new WeakMap<SchemaNode, Map<string, SchemaNode>>()

export function viewForFiles({ root, settings }: Graph): Graph {
  const unfilled: (() => void)[] = []

  function viewOf(node: SchemaNode, outer: Surroundings): SchemaNode {
    const around = outer.with([node])
    const known = remember(views, node, () => new Map<string, SchemaNode>())
    return remember(known, around.key, () => {
      const view = emptyCopy(node)
      unfilled.push(() => fill(view, node, around))
      return view
    })
  }

  function fill(view: SchemaNode, node: SchemaNode, around: Surroundings): void {
    const inner = surroundingsOfSubschemas(node, around)
    const link = linkEdges(view, node, ({ reach, target }) =>
      viewOf(target, inner.get(target) ?? (reach === 'same' ? around : around.items)),
    )
    for (const { keyword, operand, name } of rulesForFiles(node, around, link)) addRule(view, keyword, operand, name)
    view.nullable = admitsNull(node, around)
  }

  const view = viewOf(root, Surroundings.NONE)
  // The list grows while it is walked.
  for (const fillNext of unfilled) fillNext()
  analyse(view)
  return { root: view, settings }
}

/** Those of branches and properties. Any other subschema is for the same value, or for items. */
function surroundingsOfSubschemas(node: SchemaNode, around: Surroundings): Map<SchemaNode, Surroundings> {
  const { properties = [], prefixItems = [], choices } = outlineOf(node)
  const found = new Map<SchemaNode, Surroundings>()
  for (const choice of choices)
    for (const branch of branchesIn(choice)) found.set(branch, around.within(choice, branch))
  for (const [name, schema] of properties) found.set(schema, around.property(name))
  for (const schema of [...unnamedPropertySchemas(node), ...prefixItems]) found.set(schema, Surroundings.NONE)
  return found
}
