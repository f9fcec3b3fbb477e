import type { Properties } from '../../schema/keywords/object/properties.ts'
// Explaining a failure is mostly looking for it. The functions written here do the looking: they go through a node's
// rules and members in the interpreter's order, and call it only for a rule that fails, to say why.

import { type Code, code, lines, list, literal, NOTHING, when } from '../../base/code/code.ts'
import { generateMember } from '../../base/code/member.ts'
import { type Program, ProgramBuilder } from '../../base/code/program.ts'
import type { Subject } from '../../base/graph/generator.ts'
import type { Graph, Rule, SchemaNode } from '../../base/graph/model.ts'
import { acceptsAll } from '../../base/graph/node.ts'
import { outlineOf } from '../../base/graph/outline.ts'
import { childPlace } from '../../base/graph/place.ts'
import { has, NEEDS_RUN, REPEATS } from '../../base/graph/traits.ts'
import { ANY } from '../../base/json/type-set.ts'
import { MOST_NODE_FUNCTIONS } from '../thresholds.ts'
import { VerdictGenerator } from './generator.ts'
import { conjunctsOf } from './inlining.ts'
import { generateTypeTest } from './type-tests.ts'

/** The program for the functions of single nodes: `() => NodeFunctions`. */
export function generateNodeFunctions(graph: Graph): Program {
  const builder = new ProgramBuilder()
  const found = new Set([graph.root])
  for (const { edges } of found) if (found.size < MOST_NODE_FUNCTIONS) for (const { target } of edges) found.add(target)
  // Each level on the way to a failure asks again about all below it, which is linear only without recursion.
  const isSelfContained = (node: SchemaNode): boolean => Number.isFinite(node.height) && !has(node, NEEDS_RUN | REPEATS)
  const nodes = [...found].filter(isSelfContained)
  const writer = new ExplanationWriter(builder, new VerdictGenerator(graph, builder), nodes)
  const entries = nodes.map((node) => code`[${builder.constant(node)}, ${writer.functionsOf(node)}]`)
  return builder.returning(code`((functions) => () => functions)(new Map([${list(entries)}]))`)
}

const HERE: Subject = { value: code`value`, types: ANY, depth: code`place.depth`, place: code`place` }

class ExplanationWriter {
  readonly #builder: ProgramBuilder
  readonly #verdicts: VerdictGenerator
  readonly #names: ReadonlyMap<SchemaNode, Code>

  constructor(builder: ProgramBuilder, verdicts: VerdictGenerator, nodes: readonly SchemaNode[]) {
    this.#builder = builder
    this.#verdicts = verdicts
    // The interpreter keeps a schema whose findings are put in the author's words.
    const written = nodes.filter(({ rewords }) => !rewords)
    this.#names = new Map(written.map((node, index) => [node, code`e${literal(index)}`]))
  }

  functionsOf(node: SchemaNode): Code {
    const name = this.#names.get(node)
    const passes = this.#builder.share(code`value, place`, code`return ${this.#passes(node, HERE)};`)
    if (name !== undefined) this.#builder.declare(name, code`value, place, run`, this.#body(node))
    return code`{ passes: ${passes}, explain: ${name ?? code`undefined`} }`
  }

  #body(node: SchemaNode): Code {
    const statements = node.assertions.map((rule) => {
      const subject = { ...HERE, types: rule.appliesTo }
      return when(generateTypeTest(HERE.value, ANY, rule.appliesTo), this.#rule(rule, subject))
    })
    return lines([node.nullable ? when(code`value === null`, code`return;`) : NOTHING, ...statements])
  }

  #rule(rule: Rule, subject: Subject): Code {
    const { items, prefixItems } = outlineOf(rule.node)
    const conjuncts = conjunctsOf(rule)
    if (conjuncts !== undefined) return lines(conjuncts.map((node) => this.#ifFailing(node, subject)))
    if (rule.keyword.name === 'properties') {
      const { names, nodes } = rule.operand as Properties
      return lines(names.map((name, index) => this.#property(name, nodes[index] as SchemaNode, subject)))
    }
    if (rule.keyword.name === 'items' && items !== undefined && items.source !== false) {
      const item = this.#ifFailing(items, this.#child(code`index`, subject))
      return code`for (let index = ${literal(prefixItems?.length ?? 0)}; index < value.length; index++) {\nconst member = value[index];\n${item}\n}`
    }
    const hasRoom = code`run.explainRule(${this.#builder.constant(rule)}, place)`
    // Whatever else is wrong with a value of the wrong type is noise.
    const explained = rule.name === 'type' ? code`return void ${hasRoom};` : when(code`!${hasRoom}`, code`return;`)
    return when(code`!${this.#verdicts.testRule(rule, subject)}`, explained)
  }

  #property(name: string, node: SchemaNode, object: Subject): Code {
    const check = when(code`member !== undefined`, this.#ifFailing(node, this.#child(literal(name), object)))
    return check && code`{\nconst member = ${generateMember(object.value, name, this.#builder)};\n${check}\n}`
  }

  #child(key: Code, parent: Subject): Subject {
    const place = code`${this.#builder.constant(childPlace)}(place, ${key}, member)`
    return { value: code`member`, types: ANY, depth: code`place.depth + 1`, place, parent }
  }

  #ifFailing(node: SchemaNode, subject: Subject): Code {
    const name = this.#names.get(node)
    const explain = name
      ? code`${name}(${subject.value}, ${subject.place}, run);`
      : code`run.check(${this.#builder.constant(node)}, ${subject.place});`
    const failing = code`${explain}\nif (!run.hasRoom()) return;`
    return acceptsAll(node) ? NOTHING : when(code`!${this.#passes(node, subject)}`, failing)
  }

  #passes(node: SchemaNode, subject: Subject): Code {
    return this.#verdicts.testFromOutside(node, subject, NOTHING)
  }
}
