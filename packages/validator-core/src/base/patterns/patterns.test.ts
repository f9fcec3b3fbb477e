import { compile, compileRequest, SchemaError } from '@gatepost/validator-core'
import { describe, expect, test } from 'vitest'

const { raw } = String
const letters = (count) => 'a'.repeat(count)

describe.each(['interpreter', 'generated'])('%s', (engine) => {
  const matcher = (pattern, options) => compile({ pattern }, { engine, ...options })

  test.each([raw`^[A-Z]{2}-\d{3}$`, '^[0-9a-f]{3}$', '^a[^b]c$', '^ab$|^c$', '^(?:ab){2}$', '^$'])(
    'agrees with RegExp on %s',
    (pattern) => {
      const texts = [
        '',
        'AB-123',
        'AB-12',
        'AB-1234',
        'AB-123\n',
        'A@-123',
        'A[-123',
        'AB-12:',
        '09f',
        '09g',
        'a😀c',
        'ab',
        'c',
        'abab',
      ]
      expect(texts.filter(matcher(pattern).is)).toEqual(texts.filter((text) => new RegExp(pattern, 'u').test(text)))
    },
  )

  // A backtracking engine would need from minutes to ages for each near miss, so answering at all is the proof.
  test.each([
    [raw`^([a-zA-Z0-9]+\s?)*$`, letters(10_000), `${letters(10_000)}!`],
    ['^(a*)*$', letters(50), `${letters(50)}!`],
    ['^(a|a){40}$', letters(40), `${letters(40)}!`],
    ['^(a{1,30}){1,30}$', letters(60), `${letters(60)}!`],
    [`^${'a?'.repeat(40)}a{40}$`, letters(40), letters(39)],
    ['^(?:|){50}b', 'b', 'a'],
    ['^(a+)+b{1200}$', `a${'b'.repeat(1200)}`, `${letters(50)}${'b'.repeat(1199)}`],
    [`^${'a*'.repeat(9)}$`, letters(120), `${letters(120)}!`],
    [raw`\s+$`, ' '.repeat(500_000), `${' '.repeat(500_000)}!`],
    [raw`\p{L}+$`, 'ж'.repeat(300_000), `${'ж'.repeat(300_000)}!`],
    [raw`(?=.*\d)(?=.*[a-z]).{8,}`, `${letters(300_000)}1`, letters(300_000)],
    ['(?<=b.*)c', `b${letters(300_000)}c`, 'c'.repeat(300_000)],
  ])('answers %s on a near miss', (pattern, match, nearMiss) => {
    const validator = matcher(pattern)
    expect(validator.is(nearMiss)).toBe(false)
    expect(validator.is(match)).toBe(true)
  })

  test('keeps the upper bound of a long repeat', () => {
    const validator = matcher('^(a+)+-b{0,1500}$')
    expect(validator.is(`a-${'b'.repeat(1500)}`)).toBe(true)
    expect(validator.is(`a-${'b'.repeat(1501)}`)).toBe(false)
  })

  test('answers a text that overflows the backtracking stack', () => {
    expect(matcher('^(?:(a)|b)*$').is('ab'.repeat(5_000_000))).toBe(true)
  }, 30_000)

  describe('refuses a text that overflows the only engine that can run a back-reference', () => {
    const pattern = raw`^(?:(a)|b)*\1$`
    const text = 'ab'.repeat(5_000_000)
    const byKey = { patternProperties: { [pattern]: { type: 'integer' } } }

    test.each([
      { under: 'pattern', schema: { pattern }, value: text },
      { under: 'not', schema: { not: { pattern } }, value: text },
      { under: 'if', schema: { if: { pattern }, then: false }, value: text },
      { under: 'oneOf', schema: { oneOf: [{ pattern }, { type: 'string' }] }, value: text },
      { under: 'a format', schema: { not: { format: 'pairs' } }, value: text },
      { under: 'patternProperties', schema: byKey, value: { [text]: 'text' } },
    ])('under $under', ({ schema, value }) => {
      const options = { engine, formats: { pairs: pattern } }
      expect(compile(schema, options).is(value)).toBe(false)
      expect(compileRequest({ body: schema }, options).validate({ body: value }).ok).toBe(false)
    })

    test.each([
      { while: 'filling in defaults', unknownKeys: 'schema' },
      { while: 'stripping', unknownKeys: 'strip' },
    ])('while $while', ({ unknownKeys }) => {
      const route = compileRequest(
        { body: { ...byKey, properties: { page: { default: 1 } } } },
        { engine, unknownKeys },
      )
      expect(route.validate({ body: { [text]: 'text' } }).ok).toBe(false)
    })
  })

  test.each([
    ['^.*$', 'a\nb', false],
    ['^.*$', 'a\u2028', false],
    ['.*', '\n', true],
    ['.+', '\n\n\n\n\n\n\n\na', true],
    ['.+', '\r\n', false],
    ['^x-', 'x-é', true],
    ['^x-', 'ax-', false],
    ['$^', '', true],
    ['^.$', '😀', true],
    [raw`^\-.$`, '-😀', false],
    [raw`^[\w-.]+$`, 'a-b.c', true],
    [raw`^(["']).*\1$`, `"a'`, false],
    [raw`^(["']).*\1$`, '"a"', true],
  ])('reads %s on %j as %s', (pattern, text, verdict) => {
    expect(matcher(pattern).is(text)).toBe(verdict)
  })

  test('still guards a look-ahead with an exponential risk when not strict', () => {
    const validator = matcher('^(?=(a+)+b)', { strict: false })
    expect(validator.is(letters(100))).toBe(false)
    expect(validator.is(`${letters(100)}b`)).toBe(true)
  })
})

describe('at start-up', () => {
  test.each([
    '(',
    '^(?=(a+)+b)',
    '(?<=b(a+)+)c',
    raw`^(a+)+\1$`,
    '^(?!b)(a|a){40}$',
    `^(?!b)${'a?'.repeat(40)}a{40}$`,
    '^((a{1,1000}){1,1000}){1,1000}$',
  ])('refuses %s', (pattern) => {
    expect(() => compile({ pattern })).toThrow(SchemaError)
  })

  test.each([
    [raw`^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,64}$`, 'Tr0ub4dor&3', 'troubadour'],
    [raw`^(?=(.*\d){2})(?!.*(.)\2\2).{8,}$`, 'abcdef12', 'aaadef12'],
    [raw`^(?=.{1,253}$)((?!-)[a-z\d-]{1,63}(?<!-)\.)+[a-z]{2,63}$`, 'www.example.com', 'www-.example.com'],
    [raw`^P(?!$)(\d+Y)?(\d+M)?(\d+D)?$`, 'P1Y2D', 'P'],
    ['^(?!,)(?:[a-z]+(?:,|$))+$', 'a,b', 'a,,b'],
    ['^[(?=]([a-z]+-?)+$', '=ab-c', 'ab'],
  ])('accepts %s', (pattern, match, mismatch) => {
    const validator = compile({ pattern })
    expect([validator.is(match), validator.is(mismatch)]).toEqual([true, false])
  })
})
