import { validate } from '@gatepost/express'
import { openapi } from '@gatepost/express/openapi'
import { compile } from '@gatepost/validator-core'
import express from 'express'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { schemaWithValues } from '../test-support/near-values.ts'

const parameters = { numRuns: Number(process.env.FUZZ_RUNS ?? 150), seed: Number(process.env.FUZZ_SEED ?? 1) }
const info = { title: 'Shop', version: '1.0.0' }
const quiet = { strict: false, onWarning() {} }

/** Makes every second property `readOnly`. */
function withMarks(schema) {
  let count = 0
  const mark = ([name, each]) => [
    name,
    typeof each === 'object' && count++ % 2 === 0 ? { ...each, readOnly: true } : each,
  ]
  return JSON.parse(JSON.stringify(schema), (key, value) =>
    key === 'properties' && typeof value === 'object' && value !== null
      ? Object.fromEntries(Object.entries(value).map(mark))
      : value,
  )
}

test('the document admits every body that a route takes without its readOnly properties', { timeout: 0 }, () => {
  let loosened = 0
  fc.assert(
    fc.property(schemaWithValues, ({ schema, values }) => {
      const body = withMarks(schema)
      const options = { ...quiet, readOnly: 'strip', defaults: false }
      const app = express().post('/', validate({ body }, options), () => {})
      const { paths, components } = openapi(app, { info })
      const described = compile(
        { ...paths['/'].post.requestBody.content['application/json'].schema, components },
        quiet,
      )
      const [route, asWritten] = [compile(body, options), compile(body, quiet)]
      for (const { ok, value } of values.map((each) => route.validate(each))) {
        if (!ok) continue
        expect(described.is(value)).toBe(true)
        if (!asWritten.is(value)) loosened++
      }
    }),
    parameters,
  )
  expect(loosened).toBeGreaterThan(0)
})
