// Where a schema says `readOnly` or `writeOnly`. A mark counts in every branch that the value's type or tag, or the
// answer of an `if`, has not ruled out, whether the value passes that branch or not.

import { reachableThrough } from '../../base/graph/analysis.ts'
import { interpretCondition } from '../../base/graph/branches.ts'
import { anyItemSchemas, itemSchemas, propertySchemas, unnamedPropertySchemas } from '../../base/graph/child-schemas.ts'
import type { Interpreter } from '../../base/graph/interpreter.ts'
import { mentionedNames } from '../../base/graph/mentioned-names.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { conjunction, idsOf, newestOf, possibilities, typesOf } from '../../base/graph/node.ts'
import { type Alternatives, branchesIn, type Choice, outlineOf } from '../../base/graph/outline.ts'
import type { Place } from '../../base/graph/place.ts'
import {
  CALLS_USER,
  HAS_READ_ONLY,
  HAS_WRITE_ONLY,
  has,
  IS_ASYNC,
  NEEDS_RUN,
  READS_SURROUNDINGS,
} from '../../base/graph/traits.ts'
import { ARRAY, NULL, OBJECT, typeOf } from '../../base/json/type-set.ts'
import { type JsonObject, member } from '../../base/json/values.ts'
import { BoundedCache } from '../../base/support/bounded-cache.ts'
import { remember } from '../../base/support/remember.ts'
import { outcomeOf } from '../decode/applicable.ts'

export type Mark = 'readOnly' | 'writeOnly'

const TRAIT_OF = { readOnly: HAS_READ_ONLY, writeOnly: HAS_WRITE_ONLY } as const

/** A client can steer which combinations of branches come up. */
const MOST_COMBINATIONS = 64

/** By their newest node, which is the first to go: a route's own nodes are newer than those of a shared document. */
const known = new WeakMap<SchemaNode, BoundedCache<string, Marks>>()

/** The schemas of one value, of which some lead to a mark. */
export class Marks {
  readonly mark: Mark
  readonly key: string
  /** The value is to be withheld, however the open choices fall. A list is if its items are. */
  readonly isMarked: boolean
  /** The choices that lead to a mark and are still to make. */
  readonly open: readonly Choice[]
  /** All properties that the schemas name, with marks or without. */
  readonly names: readonly string[]
  /** A property that is not named can have marks. */
  readonly marksUnnamed: boolean
  /** What view.ts has made of each node that it has met with these marks. */
  readonly views: Map<SchemaNode, SchemaNode> = new Map()
  readonly #nodes: readonly SchemaNode[]
  /** Only a property can be left out, so a mark on a request's whole body, or on the items of that, says nothing. */
  readonly #counts: boolean
  readonly #tupleLength: number
  readonly #items: (Marks | null)[] = []
  #declared: ReadonlyMap<string, Marks> | undefined
  #narrowed: BoundedCache<string, Marks> | undefined

  /** Nothing if the schema has no such mark. */
  static of(root: SchemaNode, mark: Mark): Marks | undefined {
    return Marks.#for([root], mark, mark === 'writeOnly')
  }

  static #for(roots: readonly SchemaNode[], mark: Mark, counts: boolean): Marks | undefined {
    if (!roots.some((root) => has(root, TRAIT_OF[mark]))) return undefined
    // Without the nodes that only refer to others, all references to one schema come to the same marks.
    const nodes = conjunction(roots).filter((node) => saysAnything(node, mark))
    if (nodes.length === 0) return undefined
    const key = `${mark} ${counts} ${idsOf(nodes)}`
    const shelf = remember(known, newestOf(nodes), () => new BoundedCache(MOST_COMBINATIONS))
    return remember(shelf, key, () => new Marks(mark, key, counts, nodes, choicesIn(nodes, mark)))
  }

  private constructor(mark: Mark, key: string, counts: boolean, nodes: readonly SchemaNode[], open: readonly Choice[]) {
    this.mark = mark
    this.key = key
    this.open = open
    this.isMarked = counts && nodes.some((node) => isMarked(node, mark))
    this.names = [...mentionedNames(nodes)]
    this.marksUnnamed = nodes.flatMap(unnamedPropertySchemas).some((node) => has(node, TRAIT_OF[mark]))
    this.#nodes = nodes
    this.#counts = counts
    this.#tupleLength = Math.max(...nodes.map((node) => outlineOf(node).prefixItems?.length ?? 0))
  }

  /** The marks of each property that is named and has any. */
  get declared(): ReadonlyMap<string, Marks> {
    if (this.#declared !== undefined) return this.#declared
    const declared = new Map<string, Marks>()
    for (const name of this.names) {
      const marks = this.property(name)
      if (marks !== undefined) declared.set(name, marks)
    }
    this.#declared = declared
    return declared
  }

  property(name: string): Marks | undefined {
    return this.ofProperty(propertySchemas(this.#nodes, name).schemas)
  }

  ofProperty(schemas: readonly SchemaNode[]): Marks | undefined {
    return Marks.#for(schemas, this.mark, true)
  }

  item(index: number): Marks | undefined {
    const position = Math.min(index, this.#tupleLength)
    if (this.#items[position] === undefined) {
      this.#items[position] = Marks.#for(itemSchemas(this.#nodes, position), this.mark, this.#counts) ?? null
    }
    return this.#items[position] ?? undefined
  }

  /** These marks, with all choices made for one value. */
  at(place: Place, run: Interpreter): Marks {
    return this.#deciding((choice) => notRuledOut(choice, place, run))
  }

  /** These marks, with every branch that any value could leave standing. */
  get widest(): Marks {
    return this.#deciding(branchesIn)
  }

  /** These marks, for the values that one branch of a choice is about. */
  within(choice: Choice, branch: SchemaNode): Marks {
    if (!this.open.includes(choice)) return this
    return this.#keeping(choice, choice.kind === 'union' ? inseparableFrom(branch, choice) : [branch])
  }

  #deciding(decide: (choice: Choice) => readonly SchemaNode[]): Marks {
    let marks: Marks = this
    for (let [choice] = marks.open; choice !== undefined; [choice] = marks.open) {
      marks = marks.#keeping(choice, decide(choice))
    }
    return marks
  }

  #keeping(choice: Choice, branches: readonly SchemaNode[]): Marks {
    const step = `${this.open.indexOf(choice)}:${idsOf(branches)}`
    this.#narrowed ??= new BoundedCache(MOST_COMBINATIONS)
    return remember(this.#narrowed, step, () => {
      const added = conjunction(branches).filter((node) => !this.#nodes.includes(node))
      const open = [...this.open.filter((each) => each !== choice), ...choicesIn(added, this.mark)]
      return new Marks(this.mark, `${this.key} ${step}`, this.#counts, [...this.#nodes, ...added], open)
    })
  }
}

/** Whether a mark may count for a container although it stands in another branch than the one that the container takes. */
export function hasRivalBranches(root: SchemaNode, mark: Mark): boolean {
  const leadingToMark = reachableThrough([root], (node) => has(node, TRAIT_OF[mark]))
  return choicesIn(leadingToMark, mark).some(
    (choice) => choice.kind === 'conditional' || choice.ofType(OBJECT).length > 1 || choice.ofType(ARRAY).length > 1,
  )
}

function hasOwnMark({ rules }: SchemaNode, mark: Mark): boolean {
  return rules.some(({ keyword }) => keyword.name === mark)
}

function saysAnything(node: SchemaNode, mark: Mark): boolean {
  return node.descends || hasOwnMark(node, mark) || outlineOf(node).choices.length > 0
}

function isMarked(node: SchemaNode, mark: Mark): boolean {
  const found = new Set([node])
  for (const list of found) for (const item of possibilities(anyItemSchemas(list))) found.add(item)
  return [...found].some((each) => hasOwnMark(each, mark))
}

function choicesIn(nodes: readonly SchemaNode[], mark: Mark): Choice[] {
  const leadsToMark = (choice: Choice): boolean => branchesIn(choice).some((branch) => has(branch, TRAIT_OF[mark]))
  return nodes.flatMap((node) => outlineOf(node).choices).filter(leadsToMark)
}

function notRuledOut(choice: Choice, place: Place, run: Interpreter): readonly SchemaNode[] {
  const { value } = place
  if (choice.kind === 'conditional') {
    const { condition } = choice
    const isOpen =
      'schema' in condition && has(condition.schema, IS_ASYNC | NEEDS_RUN | READS_SURROUNDINGS | CALLS_USER)
    return isOpen ? branchesIn(choice) : outcomeOf(choice, interpretCondition(condition, place, run))
  }
  const { tag } = choice
  const type = typeOf(value)
  // A tag that is absent or unknown rules nothing out, as a default or a `transform` may yet mend it.
  const named = type === OBJECT ? tag?.byValue.get(member(value as JsonObject, tag.property) as never) : undefined
  return named ?? choice.ofType(type)
}

/** The branches that stand for every value of one branch, as neither type nor tag tells them from it. */
function inseparableFrom(branch: SchemaNode, { nodes, tag }: Alternatives): SchemaNode[] {
  const types = typesOf(branch)
  const groups = types & OBJECT ? [...(tag?.byValue.values() ?? [])].filter((group) => group.includes(branch)) : []
  const hasSameTag = (other: SchemaNode): boolean => groups.every((group) => group.includes(other))
  const coversTypes = (other: SchemaNode): boolean =>
    (types & ~typesOf(other) & ~NULL) === 0 && (types & typesOf(other)) !== 0
  return nodes.filter((other) => other === branch || (coversTypes(other) && hasSameTag(other)))
}
