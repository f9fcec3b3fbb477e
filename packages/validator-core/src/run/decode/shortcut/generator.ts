import { type Code, code, lines, literal, NOTHING, when } from '../../../base/code/code.ts'
import { type Program, ProgramBuilder } from '../../../base/code/program.ts'
import type { Graph } from '../../../base/graph/model.ts'
import { ARRAY, NOT_JSON, OBJECT } from '../../../base/json/type-set.ts'
import { clone, isContainer } from '../../../base/json/values.ts'
import { remember } from '../../../base/support/remember.ts'
import { DEEPEST_SHORTCUT, MOST_SHORTCUT_FUNCTIONS } from '../../thresholds.ts'
import type { Arrangement } from '../arrangement.ts'
import { defaultValuesFor } from '../decoding.ts'
import type { DefaultValues } from '../default-values.ts'
import { ABSENT, type Policy } from '../policy.ts'
import type { Shape } from '../shape.ts'
import { generateArray } from './array.ts'
import { generateChoice } from './choice.ts'
import { GIVE_UP, type ShortcutContext } from './context.ts'
import { generateObject } from './object.ts'
import { generateText } from './text.ts'

const PARAMETERS = code`value, depth`

export function generateShortcut(
  graph: Graph,
  root: Shape,
  policy: Policy,
  arrangement: Arrangement | undefined,
): Program | undefined {
  // Fields may hold lists, and the code for them takes it that two levels are allowed.
  if (graph.settings.limits.depth < 2) return undefined
  if (arrangement !== undefined && (root.choice ?? root.preparations[0])) return undefined
  if (arrangement?.of === 'headers' && arrangement.hasPatterns) return undefined
  return new ShortcutGenerator(graph, policy).generate(root, arrangement)
}

class ShortcutGenerator implements ShortcutContext {
  readonly policy: Policy
  readonly #graph: Graph
  readonly #builder = new ProgramBuilder()
  readonly #defaults: DefaultValues | undefined
  readonly #names = new Map<string, Code>()
  readonly #unwritten: Shape[] = []

  constructor(graph: Graph, policy: Policy) {
    this.policy = policy
    this.#graph = graph
    this.#defaults = defaultValuesFor(policy, graph.settings)
  }

  generate(root: Shape, arrangement: Arrangement | undefined): Program {
    const onlyObjects = when(code`typeof value !== 'object' || value === null || Array.isArray(value)`, GIVE_UP)
    const body =
      arrangement === undefined ? this.#body(root, true) : lines([onlyObjects, this.#object(root, arrangement)])
    for (const shape of this.#unwritten) {
      this.#builder.declare(this.#nameOf(shape), PARAMETERS, this.#body(shape, false))
    }
    return this.#builder.returning(code`(value) => {\nconst depth = 0;\n${body}\n}`)
  }

  constant(value: unknown): Code {
    return this.#builder.constant(value)
  }

  decodeInto(variable: Code, shape: Shape, child: Code): Code {
    if (shape.isInert) return code`const ${variable} = ${child};`
    const decoded = this.decode(shape, child, code`depth + 1`)
    return code`const ${variable} = ${decoded};\n${when(code`${variable} === undefined`, GIVE_UP)}`
  }

  decode(shape: Shape, value: Code, depth: Code): Code {
    return this.#unwritten.length < MOST_SHORTCUT_FUNCTIONS
      ? code`${this.#nameOf(shape)}(${value}, ${depth})`
      : code`undefined`
  }

  defaultOf(shape: Shape): Code | undefined {
    const value = this.#defaults === undefined ? ABSENT : this.#defaults.of(shape)
    if (value === ABSENT) return undefined
    return isContainer(value) ? code`${this.constant(clone)}(${this.constant(value)})` : this.constant(value)
  }

  #nameOf(shape: Shape): Code {
    return remember(this.#names, shape.key, () => code`d${literal(this.#unwritten.push(shape))}`)
  }

  #body(shape: Shape, isRoot: boolean): Code {
    if (shape.preparations.length > 0) return GIVE_UP
    if (shape.choice !== undefined) return generateChoice(shape, this)
    const isText = this.policy.text !== undefined
    // Text parts are flat as a rule. In them, a value of another type than a list's is made into one.
    const wantsList = isText && shape.types & ARRAY && !(shape.types & NOT_JSON)
    const object = isText && (!isRoot || wantsList) ? GIVE_UP : this.#object(shape, undefined)
    const array = shape.types & ARRAY ? generateArray(shape, this) : GIVE_UP
    return lines([
      isText ? when(code`typeof value === 'string'`, generateText(shape, this)) : NOTHING,
      when(code`typeof value !== 'object' || value === null`, wantsList ? GIVE_UP : code`return value;`),
      when(code`depth >= ${literal(Math.min(this.#graph.settings.limits.depth, DEEPEST_SHORTCUT))}`, GIVE_UP),
      when(code`Array.isArray(value)`, array, object),
    ])
  }

  #object(shape: Shape, arrangement: Arrangement | undefined): Code {
    return shape.types & OBJECT ? generateObject(shape, arrangement, this) : GIVE_UP
  }
}
