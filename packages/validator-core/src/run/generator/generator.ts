import { both, type Code, code, ensure, lines, list, literal, NOTHING, when } from '../../base/code/code.ts'
import { generateMember } from '../../base/code/member.ts'
import { type Program, ProgramBuilder } from '../../base/code/program.ts'
import { forksInRecursion, reachableFrom } from '../../base/graph/analysis.ts'
import type { Generator, MemberPlan, Subject } from '../../base/graph/generator.ts'
import type { Graph, Rule, SchemaNode } from '../../base/graph/model.ts'
import { acceptsAll, isRemembered, typesOf } from '../../base/graph/node.ts'
import { childPlace, placeAtDepth, rootPlace } from '../../base/graph/place.ts'
import { has, NEEDS_RUN, READS_SURROUNDINGS, REPEATS } from '../../base/graph/traits.ts'
import { refuseNesting } from '../../base/json/nesting.ts'
import { ANY, CONTAINER, NULL, OBJECT, type TypeSet } from '../../base/json/type-set.ts'
import type { Settings } from '../../base/options/settings.ts'
import { remember } from '../../base/support/remember.ts'
import { Evaluation } from '../interpreter/evaluation.ts'
import { Memo } from '../memo.ts'
import { DEEPEST_WRITING, FUNCTION_BUDGET, LARGEST_INLINED, MOST_GENERATED_RULES } from '../thresholds.ts'
import { gatherRules, skipAliases, weightOf } from './inlining.ts'
import { Members } from './members.ts'
import { generateTypeTest } from './type-tests.ts'

/** The program for a graph's verdict: `(value, run) => boolean`. `recover` gives the verdict when something is thrown. */
export function generateVerdict(
  graph: Graph,
  recover: (thrown: unknown, value: unknown, run: never) => boolean,
): Program {
  const builder = new ProgramBuilder()
  const subject = {
    value: code`value`,
    types: ANY,
    depth: literal(0),
    place: code`${builder.constant(rootPlace)}(value)`,
  }
  const verdict = new VerdictGenerator(graph, builder).testFromOutside(graph.root, subject, code`run`)
  const recovery = code`${builder.constant(recover)}(thrown, value, run)`
  return builder.returning(
    code`(value, run) => {\ntry { return ${verdict}; } catch (thrown) { return ${recovery}; }\n}`,
  )
}

/** The state of the function being written. */
interface Frame {
  /** How many functions are being written around it. */
  readonly depth: number
  variables: number
  rules: number
  members: Members
}

/** Writes the functions that give the verdicts of a graph's nodes. */
export class VerdictGenerator implements Generator {
  readonly settings: Settings
  readonly #checksDepth: boolean
  readonly #root: SchemaNode
  readonly #builder: ProgramBuilder
  readonly #functionsByNode = new Map<string, Code>()
  readonly #unwritten: (() => void)[] = []
  #forks: boolean | undefined
  #rulesWritten = 0
  #frame: Frame = { depth: 0, variables: 0, rules: 0, members: new Members() }

  constructor({ root, settings }: Graph, builder: ProgramBuilder) {
    this.settings = settings
    this.#root = root
    this.#builder = builder
    this.#checksDepth = root.height > settings.limits.depth
  }

  /** Like `test`, for code that is in none of these functions. `run` is an expression for the interpreter. */
  testFromOutside(given: SchemaNode, subject: Subject, run: Code): Code {
    const memo = this.#needsMemo(given) ? code`new ${this.constant(Memo)}()` : NOTHING
    return this.#finish(this.#call(given, subject, memo, run))
  }

  /** Like `testFromOutside`, for one rule of a node that needs no interpreter and remembers nothing. */
  testRule(rule: Rule, subject: Subject): Code {
    const node = { ...rule.node, assertions: [rule], nullable: false }
    const name = this.#builder.share(this.#parameters(node), this.#body(node, this.#ownSubject(node, subject.types)))
    return this.#finish(code`${name}(${this.#arguments(node, subject, NOTHING, NOTHING)})`)
  }

  get members(): MemberPlan {
    return this.#frame.members
  }

  constant(value: unknown): Code {
    return this.#builder.constant(value)
  }

  freshRun(): Code {
    return code`new ${this.constant(Evaluation)}(${this.constant(this.settings)}, undefined, 'checking')`
  }

  variable(): Code {
    return code`v${literal(this.#frame.variables++)}`
  }

  isType({ value, types: possible }: Subject, types: TypeSet): Code {
    return generateTypeTest(value, possible, types)
  }

  member({ value }: Subject, name: string): Code {
    return generateMember(value, name, this)
  }

  child(parent: Subject, key: Code, expression: Code, use: (child: Subject) => Code): Code {
    const value = this.variable()
    const depth = code`${parent.depth} + 1`
    const place = has(this.#root, NEEDS_RUN | READS_SURROUNDINGS)
      ? code`${this.constant(childPlace)}(${parent.place}, ${key}, ${value})`
      : NOTHING
    const statements = use({ value, types: ANY, depth, place, parent })
    return statements === NOTHING ? NOTHING : code`const ${value} = ${expression};\n${statements}`
  }

  check(given: SchemaNode, subject: Subject): Code {
    const node = skipAliases(given)
    const allowance = this.#frame.rules < FUNCTION_BUDGET ? LARGEST_INLINED : 1
    return weightOf(node, allowance) <= allowance ? this.#statements(node, subject) : ensure(this.test(node, subject))
  }

  test(node: SchemaNode, subject: Subject): Code {
    return this.#call(node, subject, code`memo`, code`run`)
  }

  #call(given: SchemaNode, subject: Subject, memo: Code, run: Code): Code {
    const node = skipAliases(given)
    if (acceptsAll(node)) return code`true`
    if (!(typesOf(node) & subject.types)) return code`false`
    const name = this.#functionFor(node, subject.types === OBJECT ? OBJECT : ANY)
    return code`${name}(${this.#arguments(node, subject, memo, run)})`
  }

  /** A function takes only what its own schema needs, so one keyword of the user's costs the others nothing. */
  #arguments(node: SchemaNode, { value, depth, place }: Subject, memo: Code, run: Code): Code {
    return list([
      value,
      depth,
      ...(this.#needsMemo(node) ? [memo] : []),
      ...(has(node, READS_SURROUNDINGS) ? [place] : []),
      ...(has(node, NEEDS_RUN) ? [run] : []),
    ])
  }

  #parameters(node: SchemaNode): Code {
    return this.#arguments(node, this.#ownSubject(node, ANY), code`memo`, code`run`)
  }

  /** The value that a node's function is given. */
  #ownSubject(node: SchemaNode, types: TypeSet): Subject {
    const place = has(node, READS_SURROUNDINGS) ? code`place` : code`${this.constant(placeAtDepth)}(value, depth)`
    return { value: code`value`, types, depth: code`depth`, place }
  }

  #needsMemo(node: SchemaNode): boolean {
    if (has(node, REPEATS) || Number.isFinite(node.height)) return has(node, REPEATS)
    this.#forks ??= forksInRecursion(reachableFrom(this.#root) ?? [])
    return this.#forks
  }

  #functionFor(node: SchemaNode, known: TypeSet): Code {
    const types = isRemembered(node) ? ANY : known
    const key = `${node.id} ${types}`
    const existing = this.#functionsByNode.get(key)
    if (existing !== undefined) return existing
    const subject = this.#ownSubject(node, types)
    const parameters = this.#parameters(node)
    if (!isRemembered(node) && this.#frame.depth < DEEPEST_WRITING) {
      const shared = this.#builder.share(parameters, this.#body(node, subject))
      this.#functionsByNode.set(key, shared)
      return shared
    }
    // A recursive function is named before its body is written, since the body calls it.
    const number = literal(this.#functionsByNode.size)
    const name = code`r${number}`
    this.#functionsByNode.set(key, name)
    this.#unwritten.push(() => {
      const body = this.#body(node, subject)
      const remembers = isRemembered(node) && this.#needsMemo(node)
      const call = remembers ? code`${this.#builder.share(parameters, body)}(${parameters})` : NOTHING
      this.#builder.declare(name, parameters, remembers ? remembering(node, number, call) : body)
    })
    return name
  }

  #finish(result: Code): Code {
    for (let write = this.#unwritten.pop(); write !== undefined; write = this.#unwritten.pop()) write()
    return result
  }

  #body(node: SchemaNode, subject: Subject): Code {
    const outer = this.#frame
    this.#frame = { depth: outer.depth + 1, variables: 0, rules: 0, members: new Members() }
    const body = lines([this.#statements(node, subject), code`return true;`])
    this.#frame = outer
    return body
  }

  #statements(node: SchemaNode, subject: Subject): Code {
    if (!node.nullable || !(subject.types & NULL)) return this.#rules(node, subject)
    return when(code`${subject.value} !== null`, this.#rules(node, { ...subject, types: subject.types & ~NULL }))
  }

  /** First the rules that narrow the type, then those for each type under one test, then the rest. */
  #rules(node: SchemaNode, given: Subject): Code {
    const rules = gatherRules(node)
    this.#frame.rules += rules.length
    // A list, as of required names, is written out entry by entry.
    for (const { operand } of rules) this.#rulesWritten += Array.isArray(operand) ? operand.length : 1
    if (this.#rulesWritten > MOST_GENERATED_RULES && this.settings.engine === 'auto') {
      throw new RangeError('The schema is too large to generate code for.')
    }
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

  #rule({ keyword, operand, interpret }: Rule, subject: Subject): Code {
    return (
      keyword.generate?.(operand, subject, this) ??
      ensure(code`${this.constant(interpret)}(${this.constant(operand)}, ${subject.place}, run)`)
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

/** Only a container can lead further into a recursion, so other values are not worth remembering there. */
function remembering(node: SchemaNode, number: Code, call: Code): Code {
  const spot = has(node, READS_SURROUNDINGS) ? code`place` : code`depth`
  return lines([
    node.repeated ? NOTHING : when(code`typeof value !== 'object' || value === null`, code`return ${call};`),
    code`const entry = memo.entryFor(${number}, value, ${spot});`,
    code`return entry === undefined ? ${call} : (entry.result ??= ${call});`,
  ])
}
