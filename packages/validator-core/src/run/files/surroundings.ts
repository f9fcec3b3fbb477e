import { anyItemSchemas, propertySchemas } from '../../base/graph/child-schemas.ts'
import { takesFile } from '../../base/graph/files.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { idsOf, possibilities } from '../../base/graph/node.ts'
import { branchesIn, type Choice } from '../../base/graph/outline.ts'
import { has, MAY_TAKE_FILE } from '../../base/graph/traits.ts'

/**
 * The schemas that may apply to a value along with a node, as far as they lead to files. They tell whether
 * `{ type: 'string' }` means text, or is half of `allOf: [{ type: 'string' }, { format: 'binary' }]`.
 */
export class Surroundings {
  static readonly NONE: Surroundings = new Surroundings([])

  readonly key: string
  /** The value may be a file. */
  readonly takesFile: boolean
  /** The value may be a file, or hold one. */
  readonly leadsToFile: boolean
  readonly #nodes: readonly SchemaNode[]

  private constructor(nodes: readonly SchemaNode[]) {
    this.#nodes = nodes.filter((node) => has(node, MAY_TAKE_FILE)).sort((one, other) => one.id - other.id)
    this.key = idsOf(this.#nodes)
    this.takesFile = this.#nodes.some(takesFile)
    this.leadsToFile = this.#nodes.length > 0
  }

  /** These, and all that may apply along with some nodes. */
  with(nodes: readonly SchemaNode[]): Surroundings {
    return new Surroundings([...new Set([...this.#nodes, ...possibilities(nodes)])])
  }

  /** These, less the branches that are ruled out by taking one. */
  within(choice: Choice, branch: SchemaNode): Surroundings {
    const others = new Set(possibilities(branchesIn(choice).filter((each) => each !== branch)))
    return new Surroundings(this.#nodes.filter((node) => !others.has(node)))
  }

  property(name: string): Surroundings {
    return Surroundings.NONE.with(propertySchemas(this.#nodes, name).schemas)
  }

  get items(): Surroundings {
    return Surroundings.NONE.with(this.#nodes.flatMap(anyItemSchemas))
  }
}
