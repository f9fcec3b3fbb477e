import { compile, compileRequest } from '@gatepost/validator-core'
import { fromJTD } from '@gatepost/validator-core/jtd'
import { expect, onTestFinished, test } from 'vitest'
import { closed, integer, list, number, object, string } from '../../test-support/decoding.ts'
import { describeEngines } from '../../test-support/engines.ts'

const SECRET = 'SECRET'
const needing = (properties, more) => object(properties, { required: Object.keys(properties), ...more })
const writeOnly = (schema) => ({ ...schema, writeOnly: true })
const nothing = { type: 'null' }
const bare = { type: 'object' }
const open = { ...bare, additionalProperties: true }
const instant = { ...string, format: 'date-time' }
const member = object({ id: integer, nick: string }, { required: ['id'] })
const account = needing({ id: integer, nick: string, pin: writeOnly(string) })
const card = needing({ via: { const: 'card' }, last4: string })
const bank = needing({ via: { const: 'bank' }, iban: string })
const shown = { id: 1, nick: 'kit' }
const row = { ...shown, hash: SECRET }
const writes = (json) => ({ inner: SECRET, toJSON: () => json })
const model = (data) =>
  new (class {
    store = data
    toJSON() {
      return { ...this.store }
    }
  })()
const cyclic = { ...shown }
cyclic.self = cyclic
const EPOCH = '1970-01-01T00:00:00.000Z'

const filtered = [
  {
    name: 'a closed object with a pattern',
    schema: closed({ id: integer }, { patternProperties: { '^n_': integer } }),
    given: { id: 1, n_a: 2, hash: SECRET },
    sent: { id: 1, n_a: 2 },
  },
  { name: 'null or a record', schema: list({ anyOf: [nothing, member] }), given: [row, null], sent: [shown, null] },
  { name: 'an instance', schema: member, given: Object.assign(new (class {})(), row), sent: shown },
  {
    name: 'inherited members',
    schema: member,
    given: Object.assign(Object.create({ nick: SECRET }), { id: 1 }),
    sent: { id: 1 },
  },
  {
    name: 'models and dates',
    schema: list(object({ by: member, at: instant })),
    given: [model({ by: model(row), at: new Date(0) })],
    sent: [{ by: shown, at: EPOCH }],
  },
  {
    name: 'a map of records',
    schema: { ...bare, additionalProperties: member },
    given: { a: row },
    sent: { a: shown },
  },
  {
    name: 'a map of anything',
    schema: object({ meta: open }),
    given: { meta: { a: [1] }, hash: SECRET },
    sent: { meta: { a: [1] } },
  },
  {
    name: 'a bare object',
    schema: object({ meta: bare }),
    given: { meta: { a: writes(1) } },
    sent: { meta: { a: 1 } },
  },
  { name: 'a name that is only required', schema: { ...bare, required: ['id'] }, given: row, sent: { id: 1 } },
  { name: 'empty properties', schema: object({}), given: row, sent: {} },
  { name: 'a name whose schema is false', schema: { ...open, properties: { hash: false } }, given: row, sent: shown },
  {
    name: 'a name in a dependency',
    schema: { ...member, dependentRequired: { hash: ['id'] } },
    given: row,
    sent: shown,
  },
  {
    name: 'a closed part of an allOf',
    schema: { allOf: [closed({ id: integer }), member] },
    given: row,
    sent: { id: 1 },
  },
  { name: 'an undeclared cycle or bigint', schema: member, given: { ...cyclic, n: 1n }, sent: shown },
  {
    name: 'a tuple',
    schema: { type: 'array', prefixItems: [string], items: member },
    given: ['a', row],
    sent: ['a', shown],
  },
  {
    name: 'two matching branches',
    schema: { anyOf: [object({ id: integer }), object({ nick: string })] },
    given: row,
    sent: shown,
  },
  {
    name: 'the larger of two closed branches',
    schema: { oneOf: [closed({ id: integer }), closed(member.properties, { required: ['nick'] })] },
    given: row,
    sent: shown,
  },
  {
    name: 'a branch that does not match',
    schema: { anyOf: [needing({ hash: string, role: string }), member] },
    given: row,
    sent: shown,
  },
  {
    name: "a tag's other branch",
    schema: { oneOf: [card, bank] },
    given: { via: 'card', last4: '1', iban: SECRET },
    sent: { via: 'card', last4: '1' },
  },
  {
    name: 'a tag with toJSON',
    schema: { oneOf: [card, bank] },
    given: { via: writes('bank'), last4: SECRET, iban: 'X' },
    sent: { via: 'bank', iban: 'X' },
  },
  {
    name: 'a withheld tag',
    schema: { oneOf: [card, bank].map((branch) => ({ allOf: [branch, object({ via: writeOnly({}) })] })) },
    given: { via: 'card', last4: '1', iban: SECRET },
    sent: { last4: '1' },
  },
  {
    name: 'unevaluatedProperties over a union',
    schema: { allOf: [object({ id: integer }), { anyOf: [card, bank] }], unevaluatedProperties: false },
    given: { id: 1, via: 'bank', iban: 'X', hash: SECRET },
    sent: { id: 1, via: 'bank', iban: 'X' },
  },
  { name: 'a bare branch beside one that names keys', schema: { anyOf: [bare, member] }, given: cyclic, sent: shown },
  { name: 'a bare branch that alone matches', schema: { anyOf: [member, bare] }, given: { a: 1 }, sent: { a: 1 } },
  {
    name: 'names that branches require',
    schema: { ...bare, anyOf: [{ required: ['id'] }, { required: ['tel'] }] },
    given: row,
    sent: { id: 1 },
  },
  {
    name: 'toJSON before a branch is chosen',
    schema: { oneOf: [closed({ e: string }, { required: ['e'] }), needing({ due: needing({ sum: string }) })] },
    given: { due: writes({ sum: '3', rate: SECRET }) },
    sent: { due: { sum: '3' } },
  },
  {
    name: 'an id or the record that it names',
    schema: list({ ...member, type: ['object', 'string'] }),
    given: [writes('a1'), row],
    sent: ['a1', shown],
  },
  {
    name: 'an else',
    schema: object({ id: integer }, { if: object({ id: { const: 2 } }), else: member }),
    given: row,
    sent: shown,
  },
  {
    name: 'a name that only an if has',
    schema: object({ id: integer }, { if: needing({ hash: string }), then: member }),
    given: row,
    sent: shown,
  },
  {
    name: 'a then that does not apply',
    schema: { ...bare, if: { required: ['kind'] }, then: member },
    given: row,
    sent: {},
  },
  {
    name: 'an if that asks about a nested date',
    schema: { ...bare, if: needing({ log: needing({ at: instant }) }), then: member },
    given: { ...row, log: model({ at: new Date(0), cyclic }) },
    sent: shown,
  },
  {
    name: 'a dependent schema',
    schema: object({ id: integer }, { dependentSchemas: { id: member } }),
    given: row,
    sent: shown,
  },
  { name: 'Infinity where null is allowed', schema: list({ type: ['number', 'null'] }), given: [1 / 0], sent: [null] },
  {
    name: 'a default or a transform',
    schema: object({ a: { default: 1 }, b: { transform: ['trim'] } }),
    given: { b: ' ' },
    sent: { b: ' ' },
  },
  { name: 'a bigint', schema: list(integer), given: [154n], sent: [154] },
  { name: 'writeOnly', schema: list(account), given: [{ ...shown, pin: SECRET }, shown], sent: [shown, shown] },
  {
    name: 'writeOnly in an open object',
    schema: { ...account, ...open },
    given: { ...shown, pin: SECRET, x: 1 },
    sent: { ...shown, x: 1 },
  },
  {
    name: 'writeOnly behind $ref',
    schema: needing({ pin: { $ref: '#/$defs/Pin' } }, { $defs: { Pin: writeOnly(string) } }),
    given: { pin: SECRET },
    sent: {},
  },
  { name: 'writeOnly items', schema: needing({ pins: list(writeOnly(string)) }), given: { pins: [SECRET] }, sent: {} },
  {
    name: 'writeOnly in a matching branch',
    schema: { anyOf: [account, open] },
    given: { ...shown, pin: SECRET },
    sent: shown,
  },
  {
    name: 'writeOnly in a failing branch',
    schema: { anyOf: [account, open] },
    given: { id: 1, nick: null, pin: SECRET },
    sent: { id: 1, nick: null },
  },
  {
    name: 'writeOnly deep in a failing branch',
    schema: { anyOf: [needing({ by: account, never: string }), bare] },
    given: { by: { pin: SECRET, n: true } },
    sent: { by: { n: true } },
  },
  {
    name: "writeOnly in the property's own union",
    schema: list({ anyOf: [needing({ pin: { anyOf: [writeOnly(string), nothing] } }), needing({ id: integer })] }),
    given: [{ pin: SECRET }, { pin: null }],
    sent: [{}, { pin: null }],
  },
  {
    name: 'writeOnly in a branch that a tag rules out',
    schema: list({ oneOf: [card, { allOf: [bank, object({ last4: writeOnly(string) })] }] }),
    given: [
      { via: 'card', last4: '1' },
      { via: 'bank', iban: 'X', last4: SECRET },
    ],
    sent: [
      { via: 'card', last4: '1' },
      { via: 'bank', iban: 'X' },
    ],
  },
]

const refused = [
  { name: 'text for an object', schema: object({ meta: bare }), given: { meta: 'a' }, issues: ['/meta type'] },
  { name: 'a record for text', schema: object({ by: string }), given: { by: cyclic }, issues: ['/by type'] },
  {
    name: 'null',
    schema: object({ n: integer, by: member }),
    given: { n: null, by: null },
    issues: ['/n type', '/by type'],
  },
  { name: 'Infinity', schema: list(number), given: [1 / 0], issues: ['/0 type'] },
  { name: 'a missing name', schema: member, given: { hash: SECRET }, issues: ['/id required'] },
  { name: 'an unknown tag', schema: list({ oneOf: [card, bank] }), given: [{ via: 'cash' }], issues: ['/0/via enum'] },
  {
    name: 'no matching branch',
    schema: { anyOf: [object({ a: integer }), object({ b: integer })] },
    given: { a: 'x', b: 'y' },
    issues: [' anyOf'],
  },
  {
    name: 'two matching branches of a oneOf',
    schema: { oneOf: [needing({ id: integer }), needing({ nick: string })] },
    given: row,
    issues: [' oneOf'],
  },
  {
    name: 'a list where only keys are described',
    schema: { properties: { by: { properties: {} } } },
    given: { by: [row] },
    issues: ['/by type'],
  },
  { name: 'an object where only items are described', schema: { items: member }, given: row, issues: [' type'] },
  { name: 'a Date for a date', schema: { format: 'date' }, given: new Date(0), issues: [' format'] },
  {
    name: 'a bigint where no integer is asked for',
    schema: object({ a: string, b: {} }),
    given: { b: 1n },
    issues: ['/b type'],
  },
  { name: 'a bigint out of bounds', schema: { ...integer, maximum: 2 ** 53 }, given: 2n ** 60n, issues: [' maximum'] },
  { name: 'a declared cycle', schema: object({ self: { $ref: '#' } }), given: cyclic, issues: [' depth'] },
  { name: 'a cycle in a bare object', schema: bare, given: cyclic, issues: [' depth'] },
  { name: 'undefined', schema: {}, given: undefined, issues: [' required'] },
  { name: 'a value that is writeOnly as a whole', schema: writeOnly(member), given: row, issues: [' writeOnly'] },
]

describeEngines('stringify', (engine) => {
  const stringify = (schema, value, options) => compile(schema, { engine, onWarning() {}, ...options }).stringify(value)

  test.each(filtered)('filters $name', ({ schema, given, sent }) => {
    expect(stringify(schema, given)).toEqual({ ok: true, text: JSON.stringify(sent) })
  })

  test.each(refused)('refuses $name', ({ schema, given, issues }) => {
    expect(stringify(schema, given).issues?.map(({ pointer, keyword }) => `${pointer} ${keyword}`)).toEqual(issues)
  })

  test('writeOnly counts beside $ref in draft-07', () => {
    const schema = object({ pin: writeOnly({ $ref: '#/definitions/Pin' }) }, { definitions: { Pin: string } })
    expect(stringify(schema, { pin: SECRET }, { dialect: 'draft-07' }).text).toBe('{}')
  })

  test('a tag that JSON would not write chooses no branch', () => {
    const tagged = (kind, names) => ({ properties: { kind: { const: kind }, ...names } })
    const { stringify } = compile(
      { anyOf: [needing({ kind: { const: 'a' }, hash: string }), tagged('b', { id: integer })] },
      { engine },
    )
    expect(stringify(Object.defineProperty({ id: 1, hash: SECRET }, 'kind', { value: 'a' })).text).toBe('{"id":1}')
  })

  test('a long bigint keeps its digits, also under a union', () => {
    const schema = list({
      anyOf: [needing({ id: { ...integer, format: 'int64' }, pin: writeOnly(string) }), needing({ a: string })],
    })
    const given = [{ id: 2n ** 63n - 1n, pin: SECRET }, { id: 2n ** 63n - 2n }]
    expect(stringify(schema, given).text).toBe('[{"id":9223372036854775807},{"id":9223372036854775806}]')
  })

  test("an app's BigInt.prototype.toJSON serves wherever no integer is asked for", () => {
    onTestFinished(() => void delete BigInt.prototype.toJSON)
    BigInt.prototype.toJSON = function () {
      return String(this)
    }
    expect(stringify(object({ a: integer, b: string }), { a: 1n, b: 2n }).text).toBe('{"a":1,"b":"2"}')
  })

  test('what is written is what was checked, whatever a getter says next', () => {
    const answers = [1, SECRET]
    const shifty = Object.defineProperty({}, 'id', { get: () => answers.shift(), enumerable: true })
    expect(stringify(member, shifty).text).toBe('{"id":1}')
  })

  test('a recursive union calls each toJSON once, and checks each level a few times', () => {
    const branch = (name) => object({ next: { $ref: '#' }, [name]: integer }, { counted: true })
    const [shorter, longer] = [40, 80].map((levels) => {
      const calls = { toJSON: 0, counted: 0 }
      const wrap = (next) => ({ toJSON: () => ({ next, a: ++calls.toJSON, hash: SECRET }) })
      const keywords = [{ keyword: 'counted', validate: () => ++calls.counted > 0 }]
      const { text } = stringify(
        { anyOf: [branch('a'), branch('b')] },
        Array.from({ length: levels }).reduce(wrap, {}),
        { keywords },
      )
      expect(text).not.toContain(SECRET)
      expect(calls.toJSON).toBe(levels)
      return calls.counted
    })
    expect(longer).toBeLessThan(2.5 * shorter)
  })

  test('it serialises by a JSON Type Definition', () => {
    const schema = fromJTD({
      properties: { at: { type: 'timestamp' }, any: {} },
      optionalProperties: { n: { type: 'uint8' } },
    })
    expect(stringify(schema, { at: new Date(0), any: [{ a: 1 }], hash: SECRET }).text).toBe(
      `{"at":"${EPOCH}","any":[{"a":1}]}`,
    )
  })
})

test.each([
  {
    name: 'a bare object or list',
    schema: object({ a: bare, b: { type: 'array' }, c: list(bare) }),
    at: ['/properties/a', '/properties/b', '/properties/c/items'],
  },
  { name: 'a bare branch', schema: { anyOf: [member, bare] }, at: ['/anyOf/1'] },
  { name: 'a tuple with no end', schema: { type: 'array', prefixItems: [string] }, at: [''] },
  { name: 'a root that takes anything', schema: {}, at: [''] },
  {
    name: 'what is meant to be open',
    schema: object({ a: {}, b: open, c: list(true), d: { const: {} }, e: writeOnly(bare) }),
    at: [],
  },
  { name: 'a bare part beside a described one', schema: { ...bare, oneOf: [card, bank] }, at: [] },
  { name: 'a bounded tuple', schema: { type: 'array', prefixItems: [string], maxItems: 1 }, at: [] },
])('what is sent whole is warned of once: $name', ({ schema, at }) => {
  const warnings = []
  const { stringify } = compile(schema, { onWarning: ({ code, pointer }) => warnings.push(`${code} ${pointer}`) })
  for (const value of [1, 2]) stringify(value)
  expect(warnings).toEqual(at.map((pointer) => `GATEPOST_UNFILTERED ${pointer}`))
})

test('a branch that an async check chooses is warned of', () => {
  const warnings = []
  const formats = { known: { async: true, validate: async () => true } }
  const responses = { 200: { anyOf: [member, needing({ hash: { format: 'known' } })] } }
  compileRequest({ responses }, { formats, filterResponses: true, onWarning: (warning) => warnings.push(warning) })
  expect(warnings).toMatchObject([{ code: 'GATEPOST_UNFILTERED', part: '200 response', pointer: '/anyOf/1' }])
})

test('what toJSON throws is thrown on', () => {
  const broken = { toJSON: () => JSON.parse('') }
  expect(() => compile(member).stringify(broken)).toThrow(SyntaxError)
})

test.each(['stringify', 'parse'])('%s cannot wait for async checks', (method) => {
  const validator = compile({ format: 'known' }, { formats: { known: { async: true, validate: async () => true } } })
  expect(() => validator[method]('1')).toThrow(`${method}() cannot wait`)
})
