// What may leave of an object or a list. This is stricter than `strip`: an `if` names nothing, and an object whose
// schema names any key at all keeps only the named ones.

import { anyItemSchemas, unnamedPropertySchemas } from '../../base/graph/child-schemas.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { possibilities, typesMeantBy, typesOf } from '../../base/graph/node.ts'
import { branchesIn, type Choice, declares, outlineOf } from '../../base/graph/outline.ts'
import { HAS_WRITE_ONLY, has } from '../../base/graph/traits.ts'
import { ARRAY, CONTAINER, NOT_JSON, OBJECT, STRING, type TypeSet } from '../../base/json/type-set.ts'
import { perShape, type Shape } from '../decode/shape.ts'
import { isWithheld } from '../withhold/view.ts'

/**
 * How a shape whose choices are made takes a container: member by member, as a whole, or not at all. A schema that
 * names no type lets the `unexpected` kind pass, as `{ properties }` does a list, but says nothing of what is in it.
 */
export type Fit = 'described' | 'free-form' | 'refused' | 'unexpected'

export const objectFit = perShape((shape) => fit(shape, OBJECT, namesKeys))
export const listFit = perShape((shape) => fit(shape, ARRAY, (node) => anyItemSchemas(node).length > 0))

function fit({ nodes, possibleTypes }: Shape, type: TypeSet, describes: (node: SchemaNode) => boolean): Fit {
  if (!(possibleTypes & type)) return 'refused'
  // An outcome that does not apply still shows that the author means to list what is sent.
  const outcomes = nodes.flatMap((node) => outlineOf(node).choices.filter(({ kind }) => kind === 'conditional'))
  if ([...nodes, ...possibilities(outcomes.flatMap(branchesIn))].some(describes)) return 'described'
  const meant = typesMeantBy(nodes)
  return possibleTypes & NOT_JSON && meant !== 0 && !(meant & type) ? 'unexpected' : 'free-form'
}

/** Whether a shape is meant for an object or a list, and not for text. */
export const wantsParsedJson = perShape(({ nodes, possibleTypes }) => {
  const types = possibleTypes & NOT_JSON ? typesMeantBy(nodes) : possibleTypes
  return (types & CONTAINER) !== 0 && !(types & STRING)
})

function namesKeys(node: SchemaNode): boolean {
  const { properties, required } = outlineOf(node)
  return properties !== undefined || required.length > 0 || unnamedPropertySchemas(node).length > 0
}

/** The names in `properties` and `required`, and a union's tag. */
export const namesOf = perShape(({ nodes }) => namesIn(nodes))

function namesIn(nodes: readonly SchemaNode[]): Set<string> {
  return new Set(
    nodes.flatMap((node) => {
      const { properties, required, choices } = outlineOf(node)
      const tags = choices.flatMap((choice) => (choice.kind === 'union' && choice.tag ? choice.tag.property : []))
      return [...(properties?.keys() ?? []), ...required, ...tags]
    }),
  )
}

/** The shape of a property that may leave. */
export function leavingShape(object: Shape, name: string): Shape | undefined {
  const { shape } = object.property(name)
  const isNamed = shape.roots.length > 0 || namesOf(object).has(name)
  return isNamed && mayLeave(shape) ? shape : undefined
}

export const mayLeave = perShape(({ possibleTypes, nodes }) => possibleTypes !== 0 && !nodes.some(isWithheld))

/** Whether a value is withheld by a branch of its own schema, as in `anyOf: [{ writeOnly: true, … }, { type: 'null' }]`. */
export const withholdsByBranch = perShape(({ roots }) => possibilities(roots).some(isWithheld))

export function isWithheldByBranch({ choices }: Shape, copy: unknown): boolean {
  return choices.some((choice) => {
    if (choice.kind !== 'union') return false
    // A value that fits no branch is a mismatch, which may be sent all the same.
    const candidates = choice.candidates(copy)
    return possibilities(candidates.length > 0 ? candidates : choice.nodes).some(isWithheld)
  })
}

/** Beside `properties`, `then: { required: ['vatId'] }` does not change what leaves, and so is never asked. */
export function bearsOnCopying(choice: Choice, beside: readonly SchemaNode[]): boolean {
  const isNew = (name: string): boolean => !beside.some((node) => declares(outlineOf(node), name))
  const bears = (node: SchemaNode): boolean =>
    node.descends ||
    has(node, HAS_WRITE_ONLY) ||
    (typesOf(node) & CONTAINER) !== CONTAINER ||
    outlineOf(node).required.some(isNew)
  return possibilities(branchesIn(choice)).some(bears)
}
