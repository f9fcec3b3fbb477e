import { type Code, code, either, literal, NOTHING, when } from '../../../base/code/code.ts'
import { applicableSchemas } from '../../../base/graph/branches.ts'
import type { Generator } from '../../../base/graph/generator.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { conjunction, operandOf } from '../../../base/graph/node.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { type JsonObject, keysOf } from '../../../base/json/values.ts'
import { generateCoverage, type Unevaluated } from '../coverage.ts'
import { generateMatch } from '../string/generate-match.ts'
import { additionalProperties } from './additional-properties.ts'
import { DeclaredNames, namesDeclaredBy } from './declared-names.ts'
import { checkUndeclared, eachProperty } from './each-property.ts'

type Coverage = DeclaredNames | 'all'

export const unevaluatedProperties: Keyword<Unevaluated, JsonObject> = {
  name: 'unevaluatedProperties',
  appliesTo: OBJECT,
  holds: 'schemas',
  negates: true,
  revisits: true,
  read: (value, reader) => ({ owner: reader.node, node: reader.subschema('any-child', value) }),
  interpret({ owner, node }, place, run) {
    const coverages = applicableSchemas(owner, place, run).flatMap((schema) => coverageOf(schema, owner) ?? [])
    const isCovered = (key: string): boolean => coverages.some((coverage) => coverage === 'all' || coverage.has(key))
    return run.every(
      keysOf(place.value),
      (key) => isCovered(key) || checkUndeclared(node, place, key, 'unevaluatedProperty', run),
    )
  },
  generate: ({ owner, node }, object, generator) =>
    generateCoverage(owner, object, generator, coverageOf, (coverages) => {
      if (coverages.every(({ applies, coverage }) => applies === 'true' && coverage !== 'all')) {
        new DeclaredNames(conjunction([owner])).planOthers(node, generator)
        return NOTHING
      }
      return eachProperty(object, generator, (property, key) => {
        const tests = coverages.map(
          ({ applies, coverage }) => code`${applies} && ${generateCovers(coverage, key, generator)}`,
        )
        return when(code`!${either(tests)}`, generator.check(node, property))
      })
    }),
  outline({ node }, outline) {
    outline.unevaluatedProperties = node
  },
  write: ({ node }, writer) => ({ unevaluatedProperties: writer.schema(node) }),
  message: () => 'is not allowed',
}

function coverageOf(schema: SchemaNode, owner: SchemaNode): Coverage | undefined {
  if (operandOf(schema, additionalProperties) || (schema !== owner && operandOf(schema, unevaluatedProperties))) {
    return 'all'
  }
  const declared = namesDeclaredBy(schema)
  return declared.isEmpty ? undefined : declared
}

function generateCovers(coverage: Coverage, key: Code, generator: Generator): Code {
  if (coverage === 'all') return code`true`
  return either([
    ...[...coverage.names].map((name) => code`${key} === ${literal(name)}`),
    ...coverage.patterns.map((pattern) => generateMatch(pattern, key, generator)),
  ])
}
