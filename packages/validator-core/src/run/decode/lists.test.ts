import { compileRequest } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { integer, list, number, object, string } from '../../test-support/decoding.ts'
import { describeEngines } from '../../test-support/engines.ts'

const coordinates = { ...string, pattern: '^\\d+,\\d+$' }
const points = list(object({ x: integer }))
const form = { 'content-type': 'application/x-www-form-urlencoded' }

const cases = [
  { part: 'params', schema: list(string), sent: 'a,b', value: ['a', 'b'] },
  { part: 'params', schema: list(string), sent: ['a,b', 'c'], value: ['a,b', 'c'] },
  { part: 'params', schema: list(coordinates), sent: '1,2', value: ['1,2'] },
  { part: 'params', schema: list(string, { collectionFormat: 'multi' }), sent: 'a,b', value: ['a,b'] },
  { part: 'cookies', schema: list(string), sent: 'a,b', value: ['a', 'b'] },
  { part: 'cookies', schema: list(number), sent: '1,5', value: [1, 5] },
  { part: 'query', schema: list(string), sent: 'a,b', value: ['a,b'] },
  { part: 'headers', schema: object({ a: list(string) }), sent: '{"a":["b,c"]}', value: { a: ['b,c'] } },
  { part: 'query', schema: list(integer), sent: '["4,6"]', value: [4, 6] },
  { part: 'body', schema: points, sent: '{"x":1}, {"x":2}', value: [{ x: 1 }, { x: 2 }] },
  { part: 'body', schema: points, sent: '{"x":1},{"x"', issues: ['/p/0'] },
  { part: 'body', schema: list(string), sent: '{"x":1},{"x":2}', value: ['{"x":1},{"x":2}'] },
]

describeEngines('the spellings of a list', (engine) => {
  test.each(cases)('$sent in $part', ({ part, schema, sent, value, issues }) => {
    const described = { [part]: object({ p: schema }) }
    const route = compileRequest(part === 'cookies' ? { extra: described } : described, { engine })
    const result = route.validate({ headers: form, [part]: { p: sent } })
    expect(result.ok ? result.value[part].p : result.error.issues.map(({ pointer }) => pointer)).toEqual(
      value ?? issues,
    )
  })
})
