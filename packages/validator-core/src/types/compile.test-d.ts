import { compile, type Infer, type Issue } from '@gatepost/validator-core'
import { expectTypeOf, test } from 'vitest'

const schema = {
  type: 'object',
  properties: { limit: { type: 'integer', default: 20 }, at: { type: 'string', decode: 'date' } },
} as const

declare const input: unknown

test('validate converts, and fills in defaults only when asked to', () => {
  const plain = compile(schema).validate(input)
  if (plain.ok) expectTypeOf(plain.value).toEqualTypeOf<{ limit?: number; at?: Date }>()
  const filled = compile(schema, { defaults: true }).validate(input)
  if (filled.ok) expectTypeOf(filled.value).toEqualTypeOf<{ limit: number; at?: Date }>()
})

test('is has neither defaults nor conversions', () => {
  const validator = compile(schema, { defaults: true })
  if (validator.is(input)) expectTypeOf(input).toEqualTypeOf<{ limit?: number; at?: string }>()
})

test('references reach the schemas option', () => {
  const validator = compile({ $ref: 'name' }, { schemas: { name: { type: 'string' } } })
  if (validator.is(input)) expectTypeOf(input).toEqualTypeOf<string>()
})

test('a compiled validator is a Standard Schema', () => {
  const validator = compile(schema)
  expectTypeOf<Infer<typeof validator>>().toEqualTypeOf<{ limit?: number; at?: Date }>()
})

test("an issue's params narrow on its keyword", () => {
  const issue = input as Issue
  if (issue.keyword === 'required') expectTypeOf(issue.params.missingProperty).toEqualTypeOf<string>()
  if (issue.keyword === 'minimum') expectTypeOf(issue.params.limit).toEqualTypeOf<number>()
  if (issue.keyword === 'pattern') expectTypeOf(issue.params).not.toHaveProperty('limit')
})
