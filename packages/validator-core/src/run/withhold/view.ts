// A view is a schema as it holds for values whose marked properties are left out: those are not required, and refuse
// any value, which also keeps defaults from them. Both engines run it like any other graph. What a node becomes depends
// on its neighbours, as one part of an `allOf` may require what another marks, so a node has a view for each `Marks`.

import { analyse } from '../../base/graph/analysis.ts'
import { unnamedPropertySchemas } from '../../base/graph/child-schemas.ts'
import type { Graph, Rule, SchemaNode } from '../../base/graph/model.ts'
import { branchesOf } from '../../base/graph/node.ts'
import { branchesIn, outlineOf } from '../../base/graph/outline.ts'
import type { Settings } from '../../base/options/settings.ts'
import { remember } from '../../base/support/remember.ts'
import { addEdge, addRule, emptyCopy } from '../../schema/read/nodes.ts'
import { linkEdges } from '../relink.ts'
import type { Marks } from './marks.ts'
import { REFUSALS, rulesInView } from './view-rules.ts'

export function viewOf({ root, settings }: Graph, marks: Marks): Graph {
  return { root: new ViewBuilder(settings).build(root, marks), settings }
}

/** Whether a view's node stands for a value that must be left out. */
export function isWithheld({ rules }: SchemaNode): boolean {
  return rules[0]?.keyword === REFUSALS.writeOnly || rules[0]?.keyword === REFUSALS.readOnly
}

class ViewBuilder {
  readonly #settings: Settings
  /** Marks may be forgotten and made anew, so only their keys are sure to close a cycle. */
  readonly #made = new Map<string, SchemaNode>()
  readonly #unfilled: (() => void)[] = []

  constructor(settings: Settings) {
    this.#settings = settings
  }

  build(root: SchemaNode, marks: Marks): SchemaNode {
    const view = this.#view(root, marks)
    // The list grows while it is walked.
    for (const fill of this.#unfilled) fill()
    analyse(view)
    return view
  }

  #view(node: SchemaNode, marks: Marks | undefined): SchemaNode {
    if (marks === undefined) return node
    return remember(this.#made, `${node.id} ${marks.key}`, () =>
      remember(marks.views, node, () => {
        const view = emptyCopy(node)
        this.#unfilled.push(() => (marks.isMarked ? withhold(view, node, marks) : this.#fill(view, node, marks)))
        return view
      }),
    )
  }

  #fill(view: SchemaNode, node: SchemaNode, marks: Marks): void {
    const marksByTarget = marksOfSubschemas(node, marks)
    const link = linkEdges(view, node, ({ target }) => this.#view(target, marksByTarget.get(target)))
    for (const rule of node.rules) {
      for (const { keyword, operand } of rulesInView(rule, marks, link, this.#settings)) {
        addRule(view, keyword, operand, rule.name)
      }
    }
    view.nullable = node.nullable
  }
}

/** The node's own rules stay behind the refusal, so that a withheld tag still tells a union's branches apart. */
function withhold(view: SchemaNode, { rules, edges }: SchemaNode, { mark }: Marks): void {
  addRule(view, REFUSALS[mark], true, mark)
  for (const { keyword, operand, name } of rules as Rule[]) addRule(view, keyword, operand, name)
  for (const { reach, target } of edges) addEdge(view, reach, target)
}

/** A subschema that only asks a question, as under `if` or `not`, gets none and so stays as it is. */
function marksOfSubschemas(node: SchemaNode, marks: Marks): Map<SchemaNode, Marks | undefined> {
  const { properties = [], prefixItems = [], items, unevaluatedItems, choices } = outlineOf(node)
  const found = new Map<SchemaNode, Marks | undefined>()
  for (const branch of branchesOf(node)) if (branch.conditions.length === 0) found.set(branch.node, marks)
  for (const choice of choices) for (const branch of branchesIn(choice)) found.set(branch, marks.within(choice, branch))
  for (const [name, schema] of properties) found.set(schema, marks.declared.get(name))
  for (const schema of unnamedPropertySchemas(node)) found.set(schema, marks.ofProperty([schema]))
  for (const [index, schema] of prefixItems.entries()) found.set(schema, marks.item(index))
  for (const schema of [items, unevaluatedItems]) if (schema) found.set(schema, marks.item(Number.POSITIVE_INFINITY))
  return found
}
