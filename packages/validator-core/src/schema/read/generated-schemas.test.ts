// What other libraries write, beyond the standard, compiles with the default options.
import { compile } from '@gatepost/validator-core'
import { toJsonSchema } from '@valibot/to-json-schema'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { describeEngines } from '../../test-support/engines.ts'

const number = { anyOf: [{ type: 'integer' }, { type: 'number' }] }

describeEngines('exports', (engine) => {
  test.each([
    {
      name: "Valibot's emoji",
      schema: toJsonSchema(v.pipe(v.string(), v.emoji())),
      valid: '👍🏽',
      invalid: `${'👍'.repeat(200)}a`,
    },
    {
      name: 'a class less another, repeated',
      schema: { pattern: '^(?:(?![b])\\w+)+$' },
      valid: 'a',
      invalid: `${'a'.repeat(200)}!`,
    },
    { name: "Zod's empty tuple", schema: z.toJSONSchema(z.tuple([])), valid: [], invalid: [1] },
    { name: "Pydantic's gt", schema: { ...number, gt: 0 }, valid: 0.5, invalid: 0 },
    { name: "Pydantic's ge", schema: { ...number, ge: 0 }, valid: 0, invalid: -1 },
    { name: "Pydantic's lt", schema: { ...number, lt: 0 }, valid: -1, invalid: 0 },
    { name: "Pydantic's le", schema: { ...number, le: 0 }, valid: 0, invalid: 1 },
  ])('$name', ({ schema, valid, invalid }) => {
    const validator = compile(schema, { engine })
    for (const { is } of [validator, compile(validator.toJSONSchema(), { engine })]) {
      expect([is(valid), is(invalid)]).toEqual([true, false])
    }
  })
})

test("a bound of Pydantic's that is no number is a mistake", () => {
  expect(() => compile({ type: 'string', gt: '2024-01-01' })).toThrow('formatMinimum')
})
