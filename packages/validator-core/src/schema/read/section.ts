import type { SchemaNode } from '../../base/graph/model.ts'
import type { Doubt } from '../../base/graph/reader.ts'
import type { Target } from './resource.ts'

/**
 * A root or the target of a reference, with all its inline subschemas. It is the unit in which schemas are read and
 * shared, so it keeps what each graph that comes to use it must know.
 */
export interface Section {
  readonly node: SchemaNode
  /** Its own schema, then those that `$merge` and `$patch` copied into it. */
  readonly sources: [Target, ...Target[]]
  readonly references: Section[]
  /** Its `$defs`, which strict mode reads whether they are used or not. */
  readonly definitions: Section[]
  readonly doubts: PlacedDoubt[]
  /** Its nodes with a default that is not yet known to pass. */
  uncheckedDefaults: SchemaNode[]
  /** For each source in a registered document, whether it has changed. They are made when first needed. */
  watches: (() => boolean)[] | undefined
}

export interface PlacedDoubt extends Doubt {
  /** The URI of the registered schema, or `''` for the schema being compiled. */
  readonly document: string
  readonly pointer: string
}

export function emptySection(node: SchemaNode, target: Target): Section {
  return {
    node,
    sources: [target],
    references: [],
    definitions: [],
    doubts: [],
    uncheckedDefaults: [],
    watches: undefined,
  }
}

export interface ReachedSections {
  /** Those that values are checked against, the root first. */
  readonly used: readonly Section[]
  /** The used ones, then those that only definitions lead to. */
  readonly all: readonly Section[]
}

export function sectionsFrom(root: Section): ReachedSections {
  if (root.references.length + root.definitions.length === 0) return { used: [root], all: [root] }
  const found = new Set([root])
  const add = (section: Section): unknown => found.add(section)
  for (const { references } of found) references.forEach(add)
  const used = [...found]
  if (used.every(({ definitions }) => definitions.length === 0)) return { used, all: used }
  for (const { references, definitions } of found) [...references, ...definitions].forEach(add)
  return { used, all: [...found] }
}
