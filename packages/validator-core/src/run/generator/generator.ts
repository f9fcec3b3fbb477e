import { both, type Code, code, ensure, lines, list, literal, NOTHING, when } from '../../base/code/code.ts'
import { type Program, ProgramBuilder } from '../../base/code/program.ts'
import { forksInRecursion, reachableFrom } from '../../base/graph/analysis.ts'
import type { Generator, MemberPlan, Subject } from '../../base/graph/generator.ts'
import type { Graph, Rule, SchemaNode } from '../../base/graph/model.ts'
import { acceptsAll, typesOf } from '../../base/graph/node.ts'
import { childPlace, rootPlace } from '../../base/graph/place.ts'
import { has, NEEDS_RUN } from '../../base/graph/traits.ts'
import { isTooDeep, refuseNesting } from '../../base/json/nesting.ts'
import { ANY, CONTAINER, NULL, OBJECT, type TypeSet } from '../../base/json/type-set.ts'
import { isInheritedName, member } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { remember } from '../../base/support/remember.ts'
import { Memo } from '../memo.ts'
import { FUNCTION_BUDGET, LARGEST_INLINED } from '../thresholds.ts'
import { gatherRules, skipAliases, weightOf } from './inlining.ts'
import { Members } from './members.ts'
import { generateTypeTest } from './type-tests.ts'

/** The program for a graph's verdict: `(value, interpreter) => boolean`. */
export function generateVerdict(graph: Graph): Program {
  return new VerdictGenerator(graph).generateRoot()
}

/** The program for the verdicts of all of a graph's nodes: `() => VerdictsByNode`. */
export function generateNodeVerdicts(graph: Graph): Program {
  return new VerdictGenerator(graph).generateEach()
}

/** The state of the function being written. */
interface Frame {
  variables: number
  rules: number
  members: Members
}

class VerdictGenerator implements Generator {
  readonly settings: Settings
  readonly #graph: Graph
  readonly #checksDepth: boolean
  readonly #memoises: boolean
  readonly #tracksPlaces: boolean
  readonly #builder = new ProgramBuilder()
  readonly #functionsByNode = new Map<string, Code>()
  readonly #numbers = new Map<SchemaNode, number>()
  #frame: Frame = { variables: 0, rules: 0, members: new Members() }

  constructor(graph: Graph) {
    this.settings = graph.settings
    this.#graph = graph
    this.#checksDepth = graph.root.height > graph.settings.limits.depth
    this.#memoises = !Number.isFinite(graph.root.height) && forksInRecursion(reachableFrom(graph.root) ?? [])
    this.#tracksPlaces = has(graph.root, NEEDS_RUN)
  }

  generateRoot(): Program {
    const place = this.#tracksPlaces ? code`${this.constant(rootPlace)}(value)` : NOTHING
    const verdict = this.test(this.#graph.root, { value: code`value`, types: ANY, depth: literal(0), place })
    const body = lines([
      this.#memoises ? code`const memo = new ${this.constant(Memo)}();` : NOTHING,
      code`try { return ${verdict}; } catch (thrown) { if (${this.constant(isTooDeep)}(thrown)) return false; throw thrown; }`,
    ])
    return this.#builder.returning(code`(value, run) => {\n${body}\n}`)
  }

  generateEach(): Program {
    const entries = (reachableFrom(this.#graph.root) ?? []).map(
      (node) => code`${literal(node.id)}: ${this.#functionFor(skipAliases(node), ANY)}`,
    )
    return this.#builder.returning(code`((verdicts) => () => verdicts)({ ${list(entries)} })`)
  }

  get members(): MemberPlan {
    return this.#frame.members
  }

  constant(value: unknown): Code {
    return this.#builder.constant(value)
  }

  variable(): Code {
    return code`v${literal(this.#frame.variables++)}`
  }

  isType({ value, types: possible }: Subject, types: TypeSet): Code {
    return generateTypeTest(value, possible, types)
  }

  member({ value }: Subject, name: string): Code {
    return isInheritedName(name)
      ? code`${this.constant(member)}(${value}, ${literal(name)})`
      : code`${value}[${literal(name)}]`
  }

  child(parent: Subject, key: Code, expression: Code, use: (child: Subject) => Code): Code {
    const value = this.variable()
    const place = this.#tracksPlaces ? code`${this.constant(childPlace)}(${parent.place}, ${key}, ${value})` : NOTHING
    const statements = use({ value, types: ANY, depth: code`${parent.depth} + 1`, place })
    return statements === NOTHING ? NOTHING : code`const ${value} = ${expression};\n${statements}`
  }

  check(given: SchemaNode, subject: Subject): Code {
    const node = skipAliases(given)
    const allowance = this.#frame.rules < FUNCTION_BUDGET ? LARGEST_INLINED : 1
    return weightOf(node, allowance) <= allowance ? this.#statements(node, subject) : ensure(this.test(node, subject))
  }

  test(given: SchemaNode, subject: Subject): Code {
    const node = skipAliases(given)
    if (acceptsAll(node)) return code`true`
    if (!(typesOf(node) & subject.types)) return code`false`
    return code`${this.#functionFor(node, subject.types === OBJECT ? OBJECT : ANY)}(${this.#arguments(subject)})`
  }

  /** Not the node's id, which depends on what else has been compiled. */
  #numberOf(node: SchemaNode): Code {
    return literal(remember(this.#numbers, node, () => this.#numbers.size))
  }

  #arguments({ value, depth, place }: Subject): Code {
    return list([
      value,
      depth,
      ...(this.#memoises ? [code`memo`] : []),
      ...(this.#tracksPlaces ? [place, code`run`] : []),
    ])
  }

  #functionFor(node: SchemaNode, known: TypeSet): Code {
    const types = node.recursive ? ANY : known
    const key = `${node.id} ${types}`
    const existing = this.#functionsByNode.get(key)
    if (existing !== undefined) return existing
    // A recursive function is named before its body is written, since the body calls it.
    const ownName = code`r${this.#numberOf(node)}`
    if (node.recursive) this.#functionsByNode.set(key, ownName)

    const subject = { value: code`value`, types, depth: code`depth`, place: code`place` }
    const outer = this.#frame
    this.#frame = { variables: 0, rules: 0, members: new Members() }
    const body = lines([this.#statements(node, subject), code`return true;`])
    this.#frame = outer

    const parameters = this.#arguments(subject)
    if (node.recursive && !this.#memoises) return this.#builder.declare(ownName, parameters, body)
    const name = this.#builder.share(parameters, body)
    if (node.recursive)
      return this.#builder.declare(ownName, parameters, memoised(this.#numberOf(node), code`${name}(${parameters})`))
    this.#functionsByNode.set(key, name)
    return name
  }

  #statements(node: SchemaNode, subject: Subject): Code {
    if (!node.nullable || !(subject.types & NULL)) return this.#rules(node, subject)
    return when(code`${subject.value} !== null`, this.#rules(node, { ...subject, types: subject.types & ~NULL }))
  }

  /** First the rules that narrow the type, then those for each type under one test, then the rest. */
  #rules(node: SchemaNode, given: Subject): Code {
    const rules = gatherRules(node)
    this.#frame.rules += rules.length
    const narrows = ({ keyword }: Rule): boolean => keyword.admits !== undefined && keyword.branches === undefined
    const statements = [rules.some(({ node }) => node.descends) ? this.#depthCheck(given) : NOTHING]
    let subject = given
    for (const rule of rules.filter(narrows)) {
      statements.push(this.#rule(rule, subject))
      subject = { ...subject, types: subject.types & (rule.keyword.admits?.(rule.operand) ?? ANY) }
    }
    if (subject.types === 0) return lines(statements)

    const groups = new Map<TypeSet, Rule[]>()
    const isLate = ({ appliesTo, keyword }: Rule): boolean => appliesTo === ANY || keyword.generate === undefined
    for (const rule of rules) if (!narrows(rule) && !isLate(rule)) remember(groups, rule.appliesTo, () => []).push(rule)
    for (const [types, group] of groups) statements.push(this.#group(group, types, subject))
    for (const rule of rules) {
      if (!narrows(rule) && isLate(rule)) statements.push(this.#group([rule], rule.appliesTo, subject))
    }
    return lines(statements)
  }

  #group(rules: readonly Rule[], types: TypeSet, subject: Subject): Code {
    if (!(subject.types & types)) return NOTHING
    const narrowed = { ...subject, types: subject.types & types }
    const outer = this.#frame.members
    const members = new Members()
    this.#frame.members = members
    const statements = rules.map((rule) => this.#rule(rule, narrowed))
    this.#frame.members = outer
    return when(this.isType(subject, types), lines([members.generate(narrowed, this), ...statements]))
  }

  #rule(rule: Rule, subject: Subject): Code {
    return (
      rule.keyword.generate?.(rule.operand, subject, this) ??
      ensure(code`run.apply(${this.constant(rule)}, ${subject.place})`)
    )
  }

  #depthCheck(subject: Subject): Code {
    if (!this.#checksDepth) return NOTHING
    const isPastLimit = both([
      code`${subject.depth} >= ${literal(this.settings.limits.depth)}`,
      this.isType(subject, CONTAINER),
    ])
    return when(isPastLimit, code`${this.constant(refuseNesting)}();`)
  }
}

function memoised(id: Code, call: Code): Code {
  return lines([
    code`const table = memo.tableFor(${id}, value);`,
    code`let passes = table?.get(value);`,
    code`if (passes === undefined) { passes = ${call}; table?.set(value, passes); }`,
    code`return passes;`,
  ])
}
