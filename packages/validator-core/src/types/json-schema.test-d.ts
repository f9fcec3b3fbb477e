import type { Infer, JsonSchema } from '@gatepost/validator-core'
import type { JSONSchema7 } from 'json-schema'
import Type from 'typebox'
import { expectTypeOf, test } from 'vitest'

test('admits schemas however they are typed', () => {
  expectTypeOf<boolean>().toExtend<JsonSchema>()
  expectTypeOf<object>().toExtend<JsonSchema>()
  expectTypeOf<Record<string, unknown>>().toExtend<JsonSchema>()
  expectTypeOf<JSONSchema7>().toExtend<JsonSchema>()
  expectTypeOf({ type: 'string', required: ['a'] }).toExtend<JsonSchema>()
  expectTypeOf(Type.Object({ a: Type.String() })).toExtend<JsonSchema>()
})

test('refuses what is no schema', () => {
  expectTypeOf<string>().not.toExtend<JsonSchema>()
  expectTypeOf<null>().not.toExtend<JsonSchema>()
  expectTypeOf<undefined>().not.toExtend<JsonSchema>()
})

test("admits the user's own keywords, and keeps the literal types", () => {
  const schema = { type: 'array', items: { type: 'integer', even: true }, 'x-unit': 'm' } as const satisfies JsonSchema
  expectTypeOf<Infer<typeof schema>>().toEqualTypeOf<number[]>()
})

test('says nothing of a value by itself', () => {
  expectTypeOf<Infer<JsonSchema>>().toBeUnknown()
})
