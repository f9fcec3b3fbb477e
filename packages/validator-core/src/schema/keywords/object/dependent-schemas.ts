import { code, lines, when } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import type { Conditional } from '../../../base/graph/outline.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { type JsonObject, member } from '../../../base/json/values.ts'
import { readNamedSchemas, readObject } from '../operands.ts'
import { dependentRequired } from './dependent-required.ts'

type Dependent = readonly [property: string, node: SchemaNode]

export const dependentSchemas: Keyword<readonly Dependent[], JsonObject> = {
  name: 'dependentSchemas',
  appliesTo: OBJECT,
  holds: 'named-schemas',
  read: (value, reader) => [...readNamedSchemas(value, reader, 'same')],
  interpret: (dependents, place, run) =>
    run.every(dependents, ([property, node]) => member(place.value, property) === undefined || run.check(node, place)),
  generate: (dependents, object, generator) =>
    lines(
      dependents.map(([property, node]) =>
        when(code`${generator.member(object, property)} !== undefined`, generator.check(node, object)),
      ),
    ),
  outline(dependents, outline) {
    const toChoice = ([property, yes]: Dependent): Conditional => ({
      kind: 'conditional',
      condition: { property },
      yes,
      no: undefined,
    })
    outline.mentioned = [...outline.mentioned, ...dependents.map(([property]) => property)]
    outline.choices = [...outline.choices, ...dependents.map(toChoice)]
  },
  write: (dependents, writer) => ({
    dependentSchemas: Object.fromEntries(dependents.map(([property, node]) => [property, writer.schema(node)])),
  }),
  branches: (dependents) => dependents.map(([property, node]) => ({ node, conditions: [{ property }] })),
}

/** The spelling before 2019-09, which mixes `dependentRequired` and `dependentSchemas`. */
export const dependencies: Keyword<never> = {
  name: 'dependencies',
  holds: 'named-schemas',
  read(value, reader) {
    const entries = Object.entries(readObject(value, reader))
    const lists = entries.filter(([, dependent]) => Array.isArray(dependent))
    const schemas = entries.filter(([, dependent]) => !Array.isArray(dependent))
    if (lists.length > 0) reader.apply(dependentRequired, dependentRequired.read(Object.fromEntries(lists), reader))
    if (schemas.length > 0) reader.apply(dependentSchemas, dependentSchemas.read(Object.fromEntries(schemas), reader))
    return undefined
  },
}
