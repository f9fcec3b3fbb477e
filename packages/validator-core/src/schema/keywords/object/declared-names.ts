import { both, code } from '../../../base/code/code.ts'
import type { Generator } from '../../../base/graph/generator.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { operandsOf } from '../../../base/graph/node.ts'
import type { Pattern } from '../../../base/patterns/pattern.ts'
import { remember } from '../../../base/support/remember.ts'
import { generateMatch } from '../string/generate-match.ts'
import { patternProperties } from './pattern-properties.ts'
import { properties } from './properties.ts'

/** The property names that some schemas declare, through `properties` or `patternProperties`. */
export class DeclaredNames {
  readonly names: ReadonlySet<string>
  readonly patterns: readonly Pattern[]

  constructor(nodes: readonly SchemaNode[]) {
    this.names = new Set(operandsOf(nodes, properties).flatMap(({ names }) => names))
    this.patterns = operandsOf(nodes, patternProperties).flatMap((entries) => entries.map(({ pattern }) => pattern))
  }

  get isEmpty(): boolean {
    return this.names.size === 0 && this.patterns.length === 0
  }

  has(name: string): boolean {
    return this.names.has(name) || this.patterns.some((pattern) => pattern.test(name))
  }

  /** Plans a check of every property that is not among these. */
  planOthers(node: SchemaNode, generator: Generator): void {
    generator.members.matching(
      node,
      (name) => !this.has(name),
      (key) => both(this.patterns.map((pattern) => code`!${generateMatch(pattern, key, generator)}`)),
      this.names,
    )
  }
}

const declaredByNode = new WeakMap<SchemaNode, DeclaredNames>()

export function namesDeclaredBy(node: SchemaNode): DeclaredNames {
  return remember(declaredByNode, node, () => new DeclaredNames([node]))
}
