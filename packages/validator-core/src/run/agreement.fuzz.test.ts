import { compile } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { engines } from '../test-support/engines.ts'
import { schemaWithValues } from '../test-support/near-values.ts'

/** Random schemas have checks that can never apply. */
const QUIET = { onWarning() {} }

const parameters = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) }

function verdictsOf(schema, options, values) {
  const validator = compile(schema, { ...QUIET, ...options })
  return values.map((value) => {
    const result = validator.validate(value)
    expect(result.ok).toBe(validator.is(value))
    if (!result.ok) expect(result.issues).not.toHaveLength(0)
    return result.ok
  })
}

test('both engines and the exported schema give one verdict', { timeout: 0 }, () => {
  const verdicts: boolean[] = []
  fc.assert(
    fc.property(schemaWithValues, ({ schema, values }) => {
      const expected = verdictsOf(schema, { engine: 'interpreter' }, values)
      expect(verdictsOf(schema, { engine: 'generated' }, values)).toEqual(expected)
      const exported = JSON.parse(JSON.stringify(compile(schema, QUIET).toJSONSchema()))
      expect(verdictsOf(exported, { engine: 'generated' }, values)).toEqual(expected)
      verdicts.push(...expected)
    }),
    parameters,
  )
  // Agreement would show little if nearly every value passed, or nearly none.
  const passing = verdicts.filter(Boolean).length / verdicts.length
  expect(passing).toBeGreaterThan(0.2)
  expect(passing).toBeLessThan(0.8)
})

const nestingOf = (value) =>
  typeof value === 'object' && value !== null ? 1 + Math.max(0, ...Object.values(value).map(nestingOf)) : 0

// Past the limit, a valid value passes only if its verdict does not hang on the deep part.
test('a depth limit changes no verdict within it, and passes nothing invalid beyond it', { timeout: 0 }, () => {
  fc.assert(
    fc.property(schemaWithValues, fc.integer({ min: 1, max: 3 }), ({ schema, values }, depth) => {
      const unlimited = compile(schema, QUIET)
      const decided = values.filter((value) => nestingOf(value) <= depth || !unlimited.is(value))
      for (const engine of engines) {
        expect(verdictsOf(schema, { engine, limits: { depth } }, decided)).toEqual(decided.map(unlimited.is))
      }
    }),
    parameters,
  )
})
