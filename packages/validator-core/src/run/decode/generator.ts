import { both, type Code, code, lines, list, literal, NOTHING, when } from '../../base/code/code.ts'
import { type Program, ProgramBuilder } from '../../base/code/program.ts'
import type { Subject } from '../../base/graph/generator.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { childPlace, type Place, placeAtDepth, rootPlace, withValue } from '../../base/graph/place.ts'
import { has, READS_SURROUNDINGS } from '../../base/graph/traits.ts'
import { ANY } from '../../base/json/type-set.ts'
import { remember } from '../../base/support/remember.ts'
import { VerdictGenerator } from '../generator/generator.ts'
import { MOST_DECODING_FUNCTIONS } from '../thresholds.ts'
import type { Arrangement } from './arrangement.ts'
import { ABSENT } from './policy.ts'
import { generateBlank, mayBeBlank } from './rules/blank.ts'
import { generateDescent, generateOwnObject, generateValue, readValue } from './rules/value.ts'
import type { Shape } from './shape.ts'
import { type GeneratedShape, type Plan, Walk } from './walk.ts'

/** Writes the body of a function of `value`. */
export type WriteBody = (shape: Shape, generator: DecodingGenerator) => Code

/** What the generated form of a decoding rule may ask. Each function has the variables `value`, `depth` and `walk`. */
export interface DecodingGenerator {
  readonly plan: Plan
  constant(value: unknown): Code
  /** A walk for working out now what would otherwise be left to run time. */
  walk(): Walk
  /** A variable's value, at the place of the function's own. */
  here(value?: Code): Subject
  /** A variable's value, as an item or a property of the function's own. */
  child(key: Code, value: Code): Subject
  /** An expression that calls the function which `write` gives for a shape. */
  call(write: WriteBody, shape: Shape, subject: Subject): Code
  /** Expressions that do what the methods of `Walk` with the same names do. */
  decode(shape: Shape, subject: Subject): Code
  read(shape: Shape, subject: Subject): Code
  descend(shape: Shape, subject: Subject): Code
  accepts(nodes: readonly SchemaNode[], subject: Subject): Code
  /** An expression that calls a rule's interpreted form. What that decodes in turn goes back to generated code. */
  interpret(rule: (shape: Shape, place: never, walk: Walk) => unknown, shape: Shape, subject?: Subject): Code
}

/** The program that decodes a part: `(sent, walk) => value`. It gives the plan its generated shapes as it is loaded. */
export function generateDecoding(plan: Plan, root: Shape, arrangement: Arrangement | undefined): Program {
  return new ShapeGenerator(plan).generate(root, arrangement)
}

const VALUE = code`value`

function decodeWhole(shape: Shape, place: Place, walk: Walk): unknown {
  return walk.decode(shape, place)
}

class ShapeGenerator implements DecodingGenerator {
  readonly plan: Plan
  readonly #builder = new ProgramBuilder()
  readonly #verdicts: VerdictGenerator
  /** Otherwise a place is made only where the interpreter needs one, and knows no more than its depth. */
  readonly #tracksPlaces: boolean
  readonly #names = new Map<WriteBody, Map<string, Code>>()
  readonly #unwritten: { name: Code; write: WriteBody; shape: Shape }[] = []

  constructor(plan: Plan) {
    const { graph, policy } = plan
    this.plan = plan
    this.#verdicts = new VerdictGenerator(graph, this.#builder)
    const mayNestLists = policy.text !== undefined && !Number.isFinite(graph.root.height)
    this.#tracksPlaces = has(graph.root, READS_SURROUNDINGS) || policy.converts === true || mayNestLists
  }

  generate(root: Shape, arrangement: Arrangement | undefined): Program {
    const inPlace = arrangement && generateOwnObject(root, this)
    const decoded = inPlace ? this.interpret(decodeWhole, root) : this.decode(root, this.here())
    const entry = lines([
      code`const value = ${arrangement?.generate(this.#builder) ?? code`sent`}, depth = 0;`,
      this.#tracksPlaces ? code`const place = ${this.constant(rootPlace)}(value);` : NOTHING,
      inPlace ? when(code`value !== sent`, code`return ${inPlace};`) : NOTHING,
      code`const decoded = ${decoded};`,
      code`return decoded === ${this.constant(ABSENT)} ? value : decoded;`,
    ])
    // The list grows while it is written.
    for (const { name, write, shape } of this.#unwritten) {
      this.#builder.declare(name, this.#arguments(this.here()), write(shape, this))
    }
    const shapes = [...(this.#names.get(generateValue) ?? [])]
    const install = (generated: GeneratedShape[]): void => {
      this.plan.generated = new Map(shapes.map(([key], index) => [key, generated[index] as GeneratedShape]))
    }
    const installing = code`${this.constant(install)}([${list(shapes.map(([, name]) => name))}])`
    return this.#builder.returning(code`(${installing}, (sent, walk) => {\n${entry}\n})`)
  }

  constant(value: unknown): Code {
    return this.#builder.constant(value)
  }

  walk(): Walk {
    return new Walk(this.plan, undefined)
  }

  here(value: Code = VALUE): Subject {
    const tracked = value === VALUE ? code`place` : code`${this.constant(withValue)}(place, ${value})`
    return this.#subject(value, code`depth`, tracked)
  }

  child(key: Code, value: Code): Subject {
    return this.#subject(value, code`depth + 1`, code`${this.constant(childPlace)}(place, ${key}, ${value})`)
  }

  call(write: WriteBody, shape: Shape, subject: Subject): Code {
    const names = remember(this.#names, write, () => new Map())
    const name = remember(names, shape.key, () => {
      const fresh = code`d${literal(this.#unwritten.length)}`
      this.#unwritten.push({ name: fresh, write, shape })
      return fresh
    })
    return code`${name}(${this.#arguments(subject)})`
  }

  decode(shape: Shape, subject: Subject): Code {
    return !shape.isInert && mayBeBlank(shape, this.plan.policy)
      ? this.call(generateBlank, shape, subject)
      : this.read(shape, subject)
  }

  read(shape: Shape, subject: Subject): Code {
    if (shape.isInert) return subject.value
    const hasRoom = this.#unwritten.length < MOST_DECODING_FUNCTIONS || this.#names.get(generateValue)?.has(shape.key)
    return hasRoom ? this.call(generateValue, shape, subject) : this.interpret(readValue, shape, subject)
  }

  descend(shape: Shape, subject: Subject): Code {
    return shape.descends ? this.call(generateDescent, shape, subject) : subject.value
  }

  accepts(nodes: readonly SchemaNode[], subject: Subject): Code {
    // A check that looks around is more lenient while its neighbours may still be text, which only the interpreter knows.
    const interpret = (node: SchemaNode): Code => code`walk.run.test(${this.constant(node)}, ${subject.place})`
    if (nodes.some((node) => has(node, READS_SURROUNDINGS))) return both(nodes.map(interpret))
    return both(nodes.map((node) => this.#verdicts.testFromOutside(node, subject, code`walk.run`)))
  }

  interpret(rule: unknown, shape: Shape, { place }: Subject = this.here()): Code {
    return code`${this.constant(rule)}(${this.constant(shape)}, ${place}, walk)`
  }

  #subject(value: Code, depth: Code, tracked: Code): Subject {
    const place = this.#tracksPlaces ? tracked : code`${this.constant(placeAtDepth)}(${value}, ${depth})`
    return { value, types: ANY, depth, place }
  }

  #arguments({ value, depth, place }: Subject): Code {
    return list([value, depth, code`walk`, ...(this.#tracksPlaces ? [place] : [])])
  }
}
