// biome-ignore-all lint/suspicious/noTemplateCurlyInString: messages have templates of their own
import { compile, compileRequest, SchemaError } from '@gatepost/validator-core'
import { Ajv } from 'ajv'
import addErrors from 'ajv-errors'
import addFormats from 'ajv-formats'
import { expect, test } from 'vitest'
import { describeEngines } from '../../../test-support/engines.ts'
import { issuesIn, keywordsIn, messagesIn } from '../../../test-support/reports.ts'

const pair = { type: 'object', properties: { a: { type: 'integer' }, b: { items: { minimum: 1 } } } }

/** A schema, its `errorMessage`, a value, and the issues. */
const forms = {
  'one string': [{ ...pair, required: ['c'] }, 'Wrong', { a: 'x' }, ['/c Wrong', '/a Wrong']],
  'per keyword': [{ minLength: 3, pattern: '^a' }, { minLength: 'Short', pattern: 'No a' }, 'b', ['Short', 'No a']],
  "only the schema's own keyword": [pair, { type: 'Object', _: 'Other' }, { a: 'x' }, ['/a Other']],
  required: [{ required: ['a', 'b'] }, { required: 'Needed' }, {}, ['/a Needed', '/b Needed']],
  'per missing property': [
    { required: ['a', 'en'] },
    { required: { en: 'No en' }, _: 'Other' },
    {},
    ['/a Other', '/en No en'],
  ],
  'per dependency': [
    { dependencies: { a: ['b'], c: ['d'] } },
    { dependencies: { a: 'For a', c: 'For c' } },
    { a: 1, c: 1 },
    ['/b For a', '/d For c'],
  ],
  properties: [
    { allOf: [pair] },
    { properties: { a: 'Bad a', b: 'Bad b' } },
    { a: 'x', b: [0] },
    ['/a Bad a', '/b/0 Bad b'],
  ],
  'properties, but not a missing one': [
    { required: ['a'] },
    { properties: { a: 'Bad a' }, _: 'Other' },
    {},
    ['/a Other'],
  ],
  items: [
    { items: [{ type: 'string' }, pair] },
    { items: ['First', 'Second'] },
    [1, { a: 'x' }],
    ['/0 First', '/1/a Second'],
  ],
  additionalProperties: [{ additionalProperties: false }, { additionalProperties: 'Extra' }, { a: 1 }, ['/a Extra']],
  'the innermost': [
    { items: { type: 'string', errorMessage: 'Inner' }, maxItems: 0 },
    'Outer',
    [1],
    ['Outer', '/0 Inner'],
  ],
  'behind $ref': [{ $ref: '#/$defs/a', $defs: { a: { type: 'string' } } }, 'Wrong', 1, ['Wrong']],
  'an absolute template': [
    pair,
    { properties: { a: '${/a} of ${/b}' } },
    { a: 'x"', b: [1, 2] },
    ['/a "x\\"" of [1,2]'],
  ],
  'a relative template': [
    { additionalProperties: { type: 'string', errorMessage: '${0#} is not ${1/b}' } },
    {},
    { a: 1, b: 'x' },
    ['/a "a" is not "x"'],
  ],
  'a template of nothing': [{ type: 'array' }, 'Got ${/a}', {}, ['Got undefined']],
}

// What @tsed/schema 8.38 emits for a model with `.Error()` on its decorators. It copies the class's messages to each property.
const required = { name: 'Tell us your name', email: 'Tell us your address' }
const tsedAccount = {
  type: 'object',
  properties: {
    name: {
      type: 'string',
      minLength: 3,
      errorMessage: { required: { name: required.name }, minLength: 'The name is too short' },
    },
    email: { type: 'string', minLength: 1, format: 'email', errorMessage: { required, format: 'That is no address' } },
    age: { type: 'integer', multipleOf: 1, minimum: 18, errorMessage: { required, minimum: 'Adults only' } },
    code: {
      type: 'string',
      pattern: '^[A-Z]+$',
      errorMessage: { required, type: 'Give the age in years', pattern: 'Capitals only' },
      maxLength: 4,
    },
  },
  errorMessage: { required, type: 'Give the age in years', _: 'The code is wrong' },
  required: ['name', 'email'],
}

const theirMessages = (schema, value) => {
  const validate = addErrors(addFormats(new Ajv({ allErrors: true, strict: false }))).compile(schema)
  validate(value)
  return new Set(validate.errors.map(({ message }) => message))
}
const ourMessages = (result) => new Set(issuesIn(result).map(({ message }) => message))

describeEngines('errorMessage', (engine) => {
  test.each(Object.entries(forms))('%s', (_, [plain, errorMessage, value, expected]) => {
    const schema = { ...plain, errorMessage }
    const result = compile(schema, { engine }).validate(value)
    expect(messagesIn(result)).toEqual(expected)
    expect(ourMessages(result)).toEqual(theirMessages(schema, value))
    const unworded = (issues) => issues.map(({ message: _, ...rest }) => rest)
    expect(unworded(result.issues)).toEqual(unworded(compile(plain, { engine }).validate(value).issues))
  })

  test.each([{}, { name: 'a', email: 'b', age: 3, code: 'abcde' }])(
    'a Ts.ED model words %j as ajv-errors does',
    (body) => {
      const result = compileRequest({ body: tsedAccount }, { engine }).validate({ body })
      expect(ourMessages(result)).toEqual(theirMessages(tsedAccount, body))
      expect(keywordsIn(result)).not.toContain('errorMessage')
    },
  )

  test.each([
    [{ anyOf: [{ type: 'string' }, { minimum: 2 }] }, 'anyOf', 1],
    [{ if: true, then: { minimum: 2 } }, 'if', 1],
    [{ range: [2, 3] }, 'range', 1],
    [{ prohibited: ['a'] }, 'prohibited', { a: 1 }],
    [{ dependentRequired: { a: ['b'] } }, 'dependentRequired', { a: 1 }],
    [{ mine: true }, 'mine', 1],
  ])('%j is worded under its own name', (schema, keyword, value) => {
    const keywords = [{ keyword: 'mine', validate: () => "The keyword's own" }]
    const result = compile({ ...schema, errorMessage: { [keyword]: 'Wrong' } }, { engine, keywords }).validate(value)
    expect(ourMessages(result)).toEqual(new Set(['Wrong']))
  })

  test('a message for a name stands as it is', () => {
    const { validate } = compile({ propertyNames: { maxLength: 1, errorMessage: 'Long key' } }, { engine })
    expect(messagesIn(validate({ ab: 1 }))).toEqual(['/ab Long key'])
  })

  test('a quoted value is cut, and is no template itself', () => {
    const { validate } = compile({ type: 'null', errorMessage: 'Got ${0}' }, { engine })
    expect(validate('x'.repeat(9999)).issues[0].message).toMatch(/^Got "x{99}…$/)
    expect(messagesIn(validate('${0} $&'))).toEqual(['Got "${0} $&"'])
  })
})

test.each([5, { minLength: 5 }, { minLenght: 'x' }, '${name}', { de: 'x', fr: 'y' }, { properties: { a: 1 } }])(
  'refuses %j at start-up',
  (errorMessage) => {
    expect(() => compile({ minLength: 1, errorMessage })).toThrow(SchemaError)
  },
)
