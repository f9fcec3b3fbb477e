import { compile } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const { parse } = compile({})

test('the value is decoded and checked as by validate', () => {
  const schema = { properties: { n: { type: 'integer', default: 1 }, at: { type: 'string', decode: 'date' } } }
  const validator = compile(schema, { defaults: true })
  expect(validator.parse('\uFEFF {"at":"1970-01-01"}\r\n')).toEqual({ ok: true, value: { n: 1, at: new Date(0) } })
  expect(validator.parse('{"n":"2"}').issues).toMatchObject([{ pointer: '/n', keyword: 'type' }])
})

test.each([
  { text: '', position: 0 },
  { text: '{"a":1,}', position: 7 },
  { text: '{"a" 1}', position: 5 },
  { text: '{a:1}', position: 1 },
  { text: '[1,]', position: 3 },
  { text: '[1}', position: 2 },
  { text: '[] []', position: 3 },
  { text: '01', position: 1 },
  { text: '[1.]', position: 3 },
  { text: '1e+', position: 3 },
  { text: '-x', position: 1 },
  { text: 'nul!', position: 3 },
  { text: '"a\nb"', position: 2 },
  { text: '"\\x"', position: 2 },
  { text: '"\\u12g4"', position: 5 },
  { text: '\uFEFF?', position: 1 },
])('$text goes wrong at $position', ({ text, position }) => {
  expect(parse(text).issues).toMatchObject([{ keyword: 'syntax', pointer: '', params: { position } }])
})

test('the message names the line and column, and quotes nothing', () => {
  expect(parse('{\r\n  "pin": secret\r\n}').issues).toMatchObject([
    {
      params: { position: 12, line: 2, column: 10 },
      message: 'must be well-formed JSON, but has an unexpected character at line 2, column 10',
    },
  ])
  expect(parse('[1').issues[0].message).toBe('must be well-formed JSON, but ends too soon at line 1, column 3')
})

test('very deep or long text is located too', () => {
  for (const text of ['['.repeat(100_000), `"${'a\\n'.repeat(100_000)}`]) {
    expect(parse(text).issues[0].params.position).toBe(text.length)
  }
})

test('all that precedes the position could still become JSON, and nothing with the next character could', () => {
  const positionIn = (text) => parse(text).issues?.[0].params.position ?? text.length
  const holds = (json, at, junk) => {
    const cut = at % (json.length + 1)
    expect(positionIn(json.slice(0, cut))).toBe(cut)
    const damaged = json.slice(0, cut) + junk + json.slice(cut)
    const position = positionIn(damaged)
    expect(position).toBeGreaterThanOrEqual(cut)
    expect(positionIn(damaged.slice(0, position + 1))).toBe(position)
    expect(position === damaged.length || !parse(damaged.slice(0, position + 1)).ok).toBe(true)
  }
  const anyJunk = fc.constantFrom(...'{}[],:"\\ 0.e-x\n')
  fc.assert(fc.property(fc.json({ maxDepth: 2 }), fc.nat(), anyJunk, holds), { seed: 1, numRuns: 500 })
})

test('anything but text is a mistake', () => {
  expect(() => parse({})).toThrow('takes JSON text')
})
