import { compile, omit, partial, pick } from '@gatepost/validator-core'
import { describe, expect, test } from 'vitest'
import { integer, object, received, sent, text } from '../../test-support/deriving.ts'

const fields = { id: integer, name: text, role: { ...text, default: 'guest' } }
const user = object(fields, ['id', 'role'])
const row = { id: 1, name: 'Ada', role: 'admin' }
const strip = { unknownKeys: 'strip' } as const

const sources = [
  { name: 'a plain object', source: user },
  { name: 'a closed object', source: { ...user, additionalProperties: false } },
  { name: 'an open object', source: { ...user, additionalProperties: true } },
  {
    name: 'a pattern that matches it',
    source: { ...user, patternProperties: { '^r': text }, additionalProperties: false },
  },
  { name: 'a map', source: { ...user, additionalProperties: text } },
  { name: 'a reference', source: { $ref: '#/definitions/User', definitions: { User: user } } },
  { name: 'allOf', source: { allOf: [object({ id: integer, name: text }, ['id']), object({ role: text }, ['role'])] } },
  { name: 'unevaluatedProperties', source: { allOf: [user], unevaluatedProperties: false } },
  { name: 'a nullable object', source: { anyOf: [{ ...user, additionalProperties: false }, { type: 'null' }] } },
  { name: 'an outcome', source: object({ id: integer, name: text }, ['id'], { if: true, then: user }) },
  {
    name: '$merge',
    source: { $merge: { source: object({ id: integer, name: text }, ['id']), with: { properties: { role: text } } } },
  },
]

describe.each([
  { operation: 'omit', derive: (source: object) => omit(source, ['role']) },
  { operation: 'pick', derive: (source: object) => pick(source, ['id', 'name']) },
])('a name that $operation takes out', ({ derive }) => {
  describe.each(sources)('of $name', ({ source }) => {
    test('is neither required nor defaulted, while the others are still checked', () => {
      expect(received(derive(source), { id: 1 })).toEqual({ id: 1 })
      expect(received(derive(source), { name: 1 })).toEqual(['/id required', '/name type'])
    })

    test('is one issue', () => {
      expect(received(derive(source), row)).toEqual([expect.stringMatching(/^\/role /)])
      expect(received(derive(source), row, { unknownKeys: 'reject' })).toContainEqual(expect.stringMatching(/^\/role /))
    })

    test('is stripped and filtered, also after JSON, an export or partial', () => {
      const derived = derive(source)
      for (const schema of [
        derived,
        JSON.parse(JSON.stringify(derived)),
        compile(derived).toJSONSchema(),
        partial(derived),
      ]) {
        expect(received(schema, row, strip)).toEqual({ id: 1, name: 'Ada' })
        expect(sent(schema, row)).toEqual({ id: 1, name: 'Ada' })
      }
    })
  })
})

describe('omit', () => {
  test('says what it took out in standard keywords', () => {
    expect(omit({ ...user, examples: [row] }, ['role'])).toEqual({
      ...object({ id: integer, name: text }, ['id']),
      examples: [{ id: 1, name: 'Ada' }],
      propertyNames: { $comment: 'gatepost:omitted', not: { enum: ['role'] } },
    })
  })

  test.each([
    { properties: { role: false } },
    { additionalProperties: true, propertyNames: { not: { enum: ['role'] } } },
  ])('does not make strip remove what %j refuses', (schema) =>
    expect(received(schema, { role: 'admin' }, strip)).toEqual([expect.stringMatching(/^\/role /)]),
  )

  test('leaves an open object open, and a map checked', () => {
    expect(sent(omit({ ...user, additionalProperties: true }, ['role']), { ...row, x: 1 })).toEqual({
      id: 1,
      name: 'Ada',
      x: 1,
    })
    const derived = omit({ allOf: [{ patternProperties: { '^n_': integer } }, user] }, ['id', 'n_b'])
    expect(received(derived, { n_a: 'x' })).toEqual(['/n_a type'])
    expect(received(derived, { n_b: 1 })).toEqual(['/n_b false schema'])
  })

  test('of the only property leaves nothing', () => {
    expect(sent(omit(object({ role: text }), ['role']), row)).toEqual({})
  })

  test('takes a name out of dependencies, and out of the count of minProperties', () => {
    const more = { dependencies: { name: ['role', 'id'], role: { required: ['name'] } }, minProperties: 2 }
    const derived = omit(object(fields, ['role'], more), ['role'])
    expect(received(derived, { id: 1 })).toEqual({ id: 1 })
    expect(received(derived, { name: 'Ada' })).toEqual(['/id dependentRequired'])
    expect(received(derived, {})).toEqual([' minProperties'])
  })

  test('acts on the root of a recursive schema alone', () => {
    const derived = omit({ $id: 'https://example.test/user', ...object({ ...fields, boss: { $ref: '#' } }) }, ['role'])
    expect(sent(derived, { ...row, boss: row })).toEqual({ id: 1, name: 'Ada', boss: row })
  })

  test('composes', () => {
    const derived = omit(omit(user, ['role']), ['name'])
    expect(received(derived, row)).toEqual(['/role false schema', '/name false schema'])
    expect(sent(pick(omit(user, ['role']), ['name']), row)).toEqual({ name: 'Ada' })
    expect(received(partial(derived), {})).toEqual({})
    expect(() => pick(derived, ['role'])).toThrow('does not declare')
  })

  test('takes names that objects inherit', () => {
    const source = JSON.parse('{ "properties": { "__proto__": {}, "constructor": {}, "a": {} } }')
    const derived = omit(source, ['__proto__', 'constructor'])
    expect(received(derived, { a: 1 })).toEqual({ a: 1 })
    expect(received(derived, JSON.parse('{ "__proto__": 1 }'))).toEqual(['/__proto__ false schema'])
  })
})

describe('pick', () => {
  test('lets nothing else leave of an open object', () => {
    expect(sent(pick({ ...user, additionalProperties: true }, ['id']), { ...row, x: 1 })).toEqual({ id: 1 })
    expect(sent(pick(user, []), row)).toEqual({})
  })

  test('takes out the entries of a map, and keeps its checks of the picked names', () => {
    const derived = pick({ allOf: [user, { patternProperties: { '^n': { maxLength: 3 } } }] }, ['name'])
    expect(received(derived, { name: 'Grace' })).toEqual(['/name maxLength'])
    expect(received(derived, { nick: 'Grace' })).toEqual(['/nick propertyNames'])
    expect(sent(derived, { ...row, nick: 'A' })).toEqual({ name: 'Ada' })
  })
})

describe('pick and omit of a union', () => {
  const card = object({ via: { const: 'card' }, last4: text, cvc: text }, ['via', 'last4', 'cvc'])
  const bank = object({ via: { const: 'bank' }, iban: text }, ['via', 'iban'])
  const tagged = { oneOf: [card, bank], discriminator: { propertyName: 'via' } }

  test('keep a discriminator', () => {
    const derived = omit(tagged, ['cvc'])
    expect(derived.discriminator).toEqual({ propertyName: 'via' })
    expect(received(derived, { via: 'card' })).toEqual(['/last4 required'])
    expect(received(derived, { via: 'bank', iban: 'i', cvc: '1' })).toEqual(['/cvc false schema'])
  })

  test('tell the branches by their fields once the tag is gone', () => {
    const derived = omit(tagged, ['via'])
    expect(received(derived, { iban: 'i' })).toEqual({ iban: 'i' })
    expect(received(derived, { iban: 1 })).toEqual(['/iban type'])
    expect(sent(derived, { via: 'bank', iban: 'i' })).toEqual({ iban: 'i' })
  })

  test.each(['oneOf', 'anyOf'])('let no field by through an emptied branch of %s', (keyword) => {
    const derived = pick({ [keyword]: [user, object({ error: text }, ['error'])] }, ['id'])
    expect(received(derived, { id: 1 })).toEqual({ id: 1 })
    expect(received(derived, {})).toEqual({})
    expect(received(derived, { id: 'x' })).toEqual(['/id type'])
    expect(sent(derived, { ...row, other: 1 })).toEqual({ id: 1 })
    expect(sent(derived, { error: 'e', other: 1 })).toEqual({})
  })
})
