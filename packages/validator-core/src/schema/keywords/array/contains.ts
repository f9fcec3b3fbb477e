import { code, ensure, lines, literal, NOTHING, when } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { childPlace } from '../../../base/graph/place.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { ARRAY } from '../../../base/json/type-set.ts'
import { readCount } from '../operands.ts'
import { plural } from '../wording.ts'
import { eachItem } from './each-item.ts'

type Counts = { readonly minContains: number; readonly maxContains?: number }

interface Contains {
  readonly node: SchemaNode
  readonly counts: Counts
  /** Only since 2020-12 does `unevaluatedItems` pass over the items that match. */
  readonly evaluatesItems: boolean
  /** An `unevaluatedItems` applies to the same array. It is set once the graph is read. */
  meetsUnevaluated?: boolean
}

export const contains: Keyword<Contains, unknown[]> = {
  name: 'contains',
  appliesTo: ARRAY,
  holds: 'schemas',
  negates: true,
  read(value, reader) {
    const minContains = readSiblingCount('minContains', reader) ?? 1
    const maxContains = readSiblingCount('maxContains', reader)
    return {
      node: reader.subschema('any-child', value),
      counts: maxContains === undefined ? { minContains } : { minContains, maxContains },
      evaluatesItems: (reader.draft ?? '2020-12') === '2020-12',
    }
  },
  interpret({ node, counts }, place, run) {
    const { minContains, maxContains = Number.POSITIVE_INFINITY } = counts
    const deciding = counts.maxContains === undefined ? minContains : maxContains + 1
    const assumptions = run.assumptions
    let found = 0
    for (const [index, item] of place.value.entries()) {
      // A match that rests on an async check decides nothing yet.
      if (found >= deciding && run.assumptions === assumptions) break
      if (run.test(node, childPlace(place, index, item))) found++
    }
    return (found >= minContains && found <= maxContains) || run.fail(place, { ...counts })
  },
  generate({ node, counts: { minContains, maxContains } }, array, generator) {
    if (minContains === 0 && maxContains === undefined) return NOTHING
    const found = generator.variable()
    const tally =
      maxContains === undefined
        ? code`if (++${found} >= ${literal(minContains)}) break;`
        : ensure(code`++${found} <= ${literal(maxContains)}`)
    return lines([
      code`let ${found} = 0;`,
      eachItem(array, 0, generator, (item) => when(generator.test(node, item), tally)),
      ensure(code`${found} >= ${literal(minContains)}`),
    ])
  },
  write({ node, counts, evaluatesItems, meetsUnevaluated }, writer) {
    const written = {
      contains: writer.schema(node),
      ...(counts.minContains === 1 && !('maxContains' in counts) ? {} : counts),
    }
    // A double negation keeps the verdict and drops the claim to have evaluated items.
    return meetsUnevaluated && !evaluatesItems ? { not: { not: written } } : written
  },
  message({ minContains, maxContains }: Counts) {
    if (maxContains === undefined) return `must contain at least ${plural(minContains, 'matching item')}`
    const range = minContains === maxContains ? 'exactly' : minContains === 0 ? 'at most' : `from ${minContains} to`
    return `must contain ${range} ${plural(maxContains, 'matching item')}`
  },
}

function readSiblingCount(name: string, reader: Reader): number | undefined {
  const value = reader.sibling(name)
  return value === undefined ? undefined : readCount(value, reader.at(name))
}
