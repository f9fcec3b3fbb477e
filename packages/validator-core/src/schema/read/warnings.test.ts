import { compile, SchemaError } from '@gatepost/validator-core'
import { describe, expect, test, vi } from 'vitest'

const string = { type: 'string' }
const draft07 = { $schema: 'http://json-schema.org/draft-07/schema#' }
const Pet = { required: ['kind'], discriminator: { propertyName: 'kind' } }
const $defs = { Pet, Cat: { allOf: [{ $ref: '#/$defs/Pet' }, { required: ['lives'] }] } }

function warningsOf(schema, options) {
  const warnings = []
  compile(schema, { ...options, onWarning: ({ code, pointer }) => warnings.push(`${code} ${pointer}`) })
  return warnings
}

test.each([
  {
    warning: 'GATEPOST_REF_SIBLINGS /items/minLength',
    schema: { ...draft07, items: { $ref: '#/definitions/a', minLength: 1, maxLength: 2 }, definitions: { a: string } },
  },
  { warning: 'GATEPOST_OTHER_DRAFT /const', schema: { const: 1 }, options: { dialect: 'draft-04', strict: false } },
  { warning: 'GATEPOST_RISKY_PATTERN /pattern', schema: { pattern: '^(a+)+\\1$' }, options: { strict: false } },
  {
    warning: 'GATEPOST_LONE_DISCRIMINATOR /$defs/Pet/discriminator',
    schema: { items: { $ref: '#/$defs/Pet' }, $defs },
  },
  { warning: 'GATEPOST_LONE_DISCRIMINATOR /discriminator', schema: Pet },
  { warning: 'GATEPOST_NO_EFFECT /else', schema: { else: false } },
  { warning: 'GATEPOST_NO_EFFECT /maxContains', schema: { maxContains: 1 } },
  { warning: 'GATEPOST_NO_EFFECT /format', schema: { type: 'string', format: 'int64' } },
  { warning: 'GATEPOST_NO_EFFECT /format', schema: { type: 'integer', format: 'date-time' } },
])('warns of $warning', ({ warning, schema, options }) => {
  expect(warningsOf(schema, options)).toEqual([warning])
})

test.each([
  {
    title: "annotations and the target's own type beside a reference",
    schema: { ...draft07, $ref: '#/definitions/a', type: 'string', title: 'A', unit: 'm', definitions: { a: string } },
    options: { keywords: ['unit'] },
  },
  { title: 'a parent that is only extended', schema: { oneOf: [{ $ref: '#/$defs/Cat' }], $defs } },
  { title: 'readOnly and writeOnly of a lone value', schema: { readOnly: true, items: { writeOnly: true } } },
  {
    title: 'what strict mode was turned off for',
    schema: { colour: 1, format: 'postcode' },
    options: { strict: false },
  },
  { title: 'digits that are decoded', schema: { type: 'string', format: 'int64', decode: 'bigint' } },
  {
    title: 'a default that nothing refers to',
    schema: { $defs: { a: { ...string, default: 1 } } },
    options: { defaults: true },
  },
])('says nothing of $title', ({ schema, options }) => {
  expect(warningsOf(schema, options)).toEqual([])
})

describe("strict: 'warn'", () => {
  test.each([
    { warning: 'GATEPOST_UNKNOWN_KEYWORD /minLenght', schema: { minLenght: 1 } },
    { warning: 'GATEPOST_UNKNOWN_FORMAT /format', schema: { format: 'emial' } },
    { warning: 'GATEPOST_UNKNOWN_DIALECT /$schema', schema: { $schema: 'https://example.com/meta', items: string } },
    { warning: 'GATEPOST_OTHER_DRAFT /prefixItems', schema: { ...draft07, prefixItems: [true] } },
    { warning: 'GATEPOST_RISKY_PATTERN /pattern', schema: { pattern: '^(a+)+\\1$' } },
    { warning: 'GATEPOST_REFUSED_DEFAULT /default', schema: { minimum: 1, default: 0 } },
    { warning: 'GATEPOST_REFUSED_DEFAULT /default', schema: { decode: 'date', default: 'soon' } },
    { warning: 'GATEPOST_SUSPECT_VALUE /pattern', schema: { pattern: '/^a$/' } },
    { warning: 'GATEPOST_SUSPECT_VALUE /title', schema: { title: 1 } },
    { warning: 'GATEPOST_SUSPECT_VALUE /errorMessage/minimun', schema: { minimum: 1, errorMessage: { minimun: 'a' } } },
    {
      warning: 'GATEPOST_UNUSED_MISTAKE /$defs/a/$ref',
      schema: { $defs: { a: { $ref: 'gone' }, b: { $ref: '#/$defs/a' } } },
    },
    { warning: 'GATEPOST_UNUSED_MISTAKE /$defs/a', schema: { $defs: { a: { $ref: '#/$defs/a' } } } },
  ])('turns an error into $warning', ({ warning, schema }) => {
    expect(() => compile(schema, { defaults: true })).toThrow(SchemaError)
    expect(warningsOf(schema, { strict: 'warn', defaults: true })).toEqual([warning])
  })

  test('still refuses what leaves a check unknown, even once it was passed over as unused', () => {
    const options = { strict: 'warn', schemas: { api: { $defs: { bad: { minimum: 'a' } } } }, onWarning() {} }
    compile({ $ref: 'api' }, options)
    expect(() => compile({ $ref: 'api#/$defs/bad' }, options)).toThrow('Expected a number.')
  })

  test("does not warn of a client's value, which fails", () => {
    const onWarning = vi.fn()
    const pair = compile({ items: { format: { $data: '/0' } } }, { $data: true, strict: 'warn', onWarning })
    expect(pair.is(['postcode'])).toBe(false)
    expect(onWarning).not.toHaveBeenCalled()
  })
})

test('each listener is told once of a registered document, however many schemas refer to it', () => {
  const schemas = { api: { else: false } }
  const listeners = [vi.fn(), vi.fn()]
  for (const onWarning of [...listeners, ...listeners]) compile({ $ref: 'api' }, { schemas, onWarning })
  for (const { mock } of listeners) {
    expect(mock.calls).toEqual([[expect.objectContaining({ document: 'api', pointer: '/else', part: undefined })]])
  }
})

test('without a listener, a warning goes to the process', () => {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  compile({ minContains: 1 })
  expect(emitWarning).toHaveBeenCalledWith(expect.stringContaining('#/minContains'), {
    type: 'GatepostWarning',
    code: 'GATEPOST_NO_EFFECT',
  })
  emitWarning.mockRestore()
})
