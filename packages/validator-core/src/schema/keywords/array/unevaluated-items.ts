import { type Code, code, either, literal, when } from '../../../base/code/code.ts'
import { applicableSchemas } from '../../../base/graph/branches.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { operandOf, operandsOf, possibilities } from '../../../base/graph/node.ts'
import { childPlace } from '../../../base/graph/place.ts'
import { ARRAY } from '../../../base/json/type-set.ts'
import { generateCoverage, type Unevaluated } from '../coverage.ts'
import { contains } from './contains.ts'
import { eachItem } from './each-item.ts'
import { items } from './items.ts'
import { prefixItems } from './prefix-items.ts'

/** The items that one schema evaluates: those before an index, and those that match. */
interface Coverage {
  readonly before: number
  readonly matching: SchemaNode | undefined
}

export const unevaluatedItems: Keyword<Unevaluated, unknown[]> = {
  name: 'unevaluatedItems',
  appliesTo: ARRAY,
  holds: 'schemas',
  negates: true,
  revisits: true,
  read(value, reader) {
    reader.later(() => {
      for (const operand of operandsOf(possibilities([reader.node]), contains)) operand.meetsUnevaluated = true
    })
    return { owner: reader.node, node: reader.subschema('any-child', value) }
  },
  interpret({ owner, node }, place, run) {
    const coverages = applicableSchemas(owner, place, run).flatMap((schema) => coverageOf(schema, owner) ?? [])
    return run.every(place.value, (value, index) => {
      const item = childPlace(place, index, value)
      if (coverages.some(({ before, matching }) => index < before || (matching && run.test(matching, item)))) {
        return true
      }
      return node.source === false ? run.fail(item, {}) : run.check(node, item)
    })
  },
  generate: ({ owner, node }, array, generator) =>
    generateCoverage(owner, array, generator, coverageOf, (coverages) =>
      eachItem(array, 0, generator, (item, index) => {
        const covers = ({ before, matching }: Coverage): Code =>
          either([code`${index} < ${literal(before)}`, ...(matching ? [generator.test(matching, item)] : [])])
        const isCovered = either(coverages.map(({ applies, coverage }) => code`${applies} && ${covers(coverage)}`))
        return when(code`!${isCovered}`, generator.check(node, item))
      }),
    ),
  outline({ node }, outline) {
    outline.unevaluatedItems = node
  },
  write: ({ node }, writer) => ({ unevaluatedItems: writer.schema(node) }),
  message: () => 'is not allowed',
}

function coverageOf(schema: SchemaNode, owner: SchemaNode): Coverage | undefined {
  const coversAll = operandOf(schema, items) ?? (schema === owner ? undefined : operandOf(schema, unevaluatedItems))
  const before = coversAll ? Number.POSITIVE_INFINITY : (operandOf(schema, prefixItems)?.length ?? 0)
  const contained = operandOf(schema, contains)
  const matching = contained?.evaluatesItems ? contained.node : undefined
  return before === 0 && matching === undefined ? undefined : { before, matching }
}
