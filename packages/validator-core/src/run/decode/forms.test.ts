import { compileRequest } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import {
  boolean,
  fields,
  integer,
  list,
  number,
  object,
  outcomeOf,
  refused,
  string,
} from '../../test-support/decoding.ts'
import { describeEngines } from '../../test-support/engines.ts'

describeEngines('what browsers and routers send', (engine) => {
  function form(schema, text) {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' }
    const { value, error } = compileRequest({ body: schema }, { engine }).validate({ headers, body: fields(text) })
    return value?.body ?? refused(...error.issues.map(({ pointer, keyword }) => `${pointer} ${keyword}`))
  }

  test.each([
    { sent: 'news=0&news=1', expected: { news: true } },
    { sent: 'news=true&news=false', expected: { news: true } },
    { sent: 'news=&news=on', expected: { news: true } },
    { sent: 'news=off&news=0', expected: { news: false } },
    { sent: 'news=1&news=maybe', expected: refused('/news type') },
  ])('a hidden field beside its checkbox: $sent', ({ sent, expected }) => {
    for (const news of [boolean, { anyOf: [boolean, { type: 'null' }] }]) {
      expect(form(object({ news }), sent)).toEqual(expected)
    }
  })

  test('a repeated boolean stays a list where one is wanted, and an issue in a query', () => {
    expect(form(object({ news: list(boolean) }), 'news=0&news=1')).toEqual({ news: [false, true] })
    expect(outcomeOf(engine, 'query', object({ news: boolean }), fields('news=0&news=1'))).toEqual(
      refused('/news type'),
    )
  })

  const address = object({ zip: { ...string, minLength: 1 }, floor: integer }, { required: ['zip'] })

  test.each([
    { name: 'an optional group', schema: object({ ad: address }), sent: 'ad[zip]=&ad[floor]=+', expected: {} },
    {
      name: 'a group with a default',
      schema: object({ ad: { ...address, default: { zip: 'x' } } }),
      sent: 'ad[zip]=',
      expected: { ad: { zip: 'x' } },
    },
    {
      name: 'a spare row',
      schema: object({ ad: list(address) }),
      sent: 'ad[0][zip]=a&ad[1][zip]=',
      expected: { ad: [{ zip: 'a' }] },
    },
    { name: 'a list', schema: object({ n: list(integer, { minItems: 1 }) }), sent: 'n=&n=', expected: {} },
    {
      name: 'a group that takes blanks',
      schema: object({ ad: object({ zip: string }) }),
      sent: 'ad[zip]=',
      expected: { ad: { zip: '' } },
    },
    {
      name: 'a group that is partly filled in',
      schema: object({ ad: address }),
      sent: 'ad[zip]=&ad[floor]=2',
      expected: refused('/ad/zip required'),
    },
    {
      name: 'a required group',
      schema: object({ ad: address }, { required: ['ad'] }),
      sent: 'ad[zip]=',
      expected: refused('/ad/zip required'),
    },
    {
      name: 'a group in the place of a field',
      schema: object({ n: list(integer) }),
      sent: 'n[a][b]=',
      expected: refused('/n/0 type'),
    },
    { name: 'a date', schema: object({ at: { ...string, decode: 'date' } }), sent: 'at=', expected: {} },
    { name: 'a bigint', schema: object({ id: { ...string, decode: 'bigint' } }), sent: 'id=+', expected: {} },
    {
      name: 'a date that may be null',
      schema: object({ at: { anyOf: [{ ...string, decode: 'date' }, { type: 'null' }] } }),
      sent: 'at=',
      expected: { at: null },
    },
    {
      name: 'text for a conversion',
      schema: object({ n: { ...string, decode: Number } }),
      sent: 'n=',
      expected: { n: 0 },
    },
  ])('blank fields for $name', ({ schema, sent, expected }) => {
    expect(form(schema, sent)).toEqual(expected)
  })

  test.each([
    { name: 'a wildcard as text', schema: { x: string }, sent: { x: ['a', 'b.txt'] }, expected: { x: 'a/b.txt' } },
    { name: 'a wildcard as a list', schema: { x: list(string) }, sent: { x: ['a', 'b'] }, expected: { x: ['a', 'b'] } },
    { name: 'an empty wildcard', schema: { '*': string }, sent: { '*': '' }, expected: { '*': '' } },
    { name: 'an empty optional param', schema: { x: string }, sent: { x: '' }, expected: {} },
    {
      name: 'an empty param with a default',
      schema: { x: { ...integer, default: 1 } },
      sent: { x: '' },
      expected: { x: 1 },
    },
    { name: 'a list of numbers', schema: { x: list(number) }, sent: { x: '1.5,2' }, expected: { x: [1.5, 2] } },
  ])('in a path, $name', ({ schema, sent, expected }) => {
    expect(outcomeOf(engine, 'params', object(schema), sent)).toEqual(expected)
  })

  test('an empty param that is required is checked as it is', () => {
    const schema = object({ x: integer }, { required: ['x'] })
    expect(outcomeOf(engine, 'params', schema, { x: '' })).toEqual(refused('/x type'))
  })

  test('strip keeps the key of a second branch of a oneOf, so a query gets the answer that JSON does', () => {
    const only = (name) => object({ [name]: integer }, { required: [name] })
    const outcome = (part, sent) =>
      outcomeOf(engine, part, { oneOf: [only('a'), only('b')] }, sent, { unknownKeys: 'strip' })
    expect(outcome('query', fields('a=1&b=2'))).toEqual(outcome('body', { a: 1, b: 2 }))
    expect(outcome('query', fields('a=1&b=2'))).toEqual(refused(' oneOf'))
    expect(outcome('query', fields('b=2&c=3'))).toEqual({ b: 2 })
  })
})
