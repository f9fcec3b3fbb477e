import { escapeSegment } from '../../base/json/pointer.ts'
import { isObject, isPlainObject } from '../../base/json/values.ts'
import type { Options } from '../../base/options/options.ts'
import { toSettings } from '../../base/options/settings.ts'
import type { Pattern } from '../../base/patterns/pattern.ts'
import { readAllNodes } from '../read-graph.ts'

interface RiskyPattern {
  readonly source: string
  readonly risk: 'polynomial' | 'exponential'
  /** The URI of the registered schema that holds it, or `''` for the schema itself. */
  readonly document: string
  readonly pointer: string
}

/**
 * The patterns on which a backtracking engine could be slow. The schema must compile.
 * Unused definitions are read only when the options are strict.
 *
 * @example
 * findRiskyPatterns({ pattern: '^(a+)+$' }, {}) // [{ risk: 'exponential', pointer: '/pattern', … }]
 */
export function findRiskyPatterns(schema: unknown, options: Options<never>): RiskyPattern[] {
  return readAllNodes(schema, toSettings(options)).flatMap(({ rules, origin: { document, pointer } }) =>
    rules.flatMap(({ name, operand }) =>
      patternsIn(operand).flatMap((pattern) => {
        const risk = pattern.risk()
        if (risk === 'none') return []
        return { source: pattern.source, risk, document, pointer: `${pointer}/${escapeSegment(name)}` }
      }),
    ),
  )
}

/** An operand is a pattern, a record that holds one, or a list of either. */
function patternsIn(operand: unknown): Pattern[] {
  return [operand]
    .flat()
    .flatMap((each) => (isPlainObject(each) ? Object.values(each) : [each]))
    .filter(isPattern)
}

function isPattern(value: unknown): value is Pattern {
  return isObject(value) && typeof value.risk === 'function'
}
