import { setImmediate as tick } from 'node:timers/promises'
import { compile, compileRequest } from '@gatepost/validator-core'
import { ValidationError as AjvValidationError } from 'ajv'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { describeEngines } from '../../../test-support/engines.ts'
import { keywordsIn, messagesIn } from '../../../test-support/reports.ts'

describeEngines('async checks', (engine) => {
  /** `known: list` passes the values in the list. */
  function withKnown(options = {}) {
    const validate = vi.fn((list, data) => tick(list.includes(data)))
    return [{ engine, keywords: [{ keyword: 'known', async: true, validate }], ...options }, validate]
  }

  test('needs no marker, and accepts one', async () => {
    const keywords = [
      { keyword: 'flagged', async: true, validate: () => Promise.resolve(false) },
      { keyword: 'written', validate: async () => 'no' },
      { keyword: 'compiled', compile: () => async () => false },
    ]
    const formats = { bare: async () => false, long: { async: true, validate: () => Promise.resolve(false) } }
    for (const schema of [
      { flagged: 1, $async: true },
      { written: 1 },
      { compiled: 1 },
      { format: 'bare' },
      { format: 'long' },
    ]) {
      const validator = compile(schema, { engine, keywords, formats })
      expect((await validator.validateAsync('x')).issues).toHaveLength(1)
      expect((await validator['~standard'].validate('x')).issues).toHaveLength(1)
      expect(() => validator.is('x')).toThrow(/is\(\) cannot wait.*validateAsync/)
      expect(() => validator.validate('x')).toThrow(/validateAsync/)
      expect(() => compileRequest({ body: schema }, { engine, keywords, formats }).validate({ body: 'x' })).toThrow(
        /validateAsync/,
      )
    }
  })

  test('a schema that uses nothing async stays synchronous', () => {
    const [options] = withKnown()
    const schema = { $async: true, type: 'string', $defs: { unused: { known: [] } } }
    expect(compile(schema, options)['~standard'].validate('x')).toEqual({ ok: true, value: 'x' })
    expect(compileRequest({ body: schema }, options).validate({ body: 'x' }).ok).toBe(true)
  })

  test('nothing runs when any part fails a synchronous check', async () => {
    const [options, validate] = withKnown({ unknownKeys: 'reject' })
    const route = compileRequest(
      {
        params: { properties: { id: { known: ['a'] } } },
        body: {
          properties: { name: { not: { known: ['ada'] } }, age: { minimum: 0 }, role: {} },
          if: { properties: { name: { known: ['root'] } } },
          then: { properties: { role: { default: 'admin' } } },
        },
      },
      options,
    )
    const send = async (body) => keywordsIn(await route.validateAsync({ params: { id: 'b' }, body }))
    expect(await send({ name: 'ada', age: -1 })).toEqual(['/age minimum'])
    expect(await send({ name: 'ada', other: 1 })).toEqual(['/other additionalProperties'])
    expect(validate).not.toHaveBeenCalled()
    expect(await send({ name: 'ada' })).toEqual(['/id known', '/name not'])
  })

  test('each check runs once', async () => {
    const [options, validate] = withKnown({ defaults: true, unknownKeys: 'strip' })
    const name = { $ref: '#/$defs/name' }
    const schema = {
      $defs: { name: { known: ['a'] } },
      items: {
        oneOf: [{ properties: { name, x: { default: 1 } } }, { properties: { name: { not: name } } }],
        unevaluatedProperties: false,
      },
    }
    expect((await compile(schema, options).validateAsync([{ name: 'a' }, { name: 'b' }])).value).toEqual([
      { name: 'a', x: 1 },
      { name: 'b' },
    ])
    expect(validate.mock.calls.map(([, data]) => data)).toEqual(['a', 'b'])
  })

  test.each([
    [undefined, 8],
    [{ concurrency: 3 }, 3],
  ])('keeps to limits %o across parts', async (limits, most) => {
    let [running, peak] = [0, 0]
    async function validate() {
      peak = Math.max(peak, ++running)
      await tick()
      return running-- > 0
    }
    const list = { type: 'array', items: { slow: true } }
    const route = compileRequest(
      { query: { properties: { list } }, body: list },
      { engine, limits, keywords: [{ keyword: 'slow', validate }] },
    )
    const items = Array.from({ length: 20 }, String)
    expect([(await route.validateAsync({ query: { list: items }, body: items })).ok, peak]).toEqual([true, most])
  })

  test('concurrent calls keep their issues apart', async () => {
    async function validate(_, data, __, { context }) {
      for (let turns = 20 - data; turns > 0; turns--) await tick()
      if (data % 2 === 1) throw new AjvValidationError([{ message: `for ${context}` }])
      return true
    }
    const { validateAsync } = compile({ even: true }, { engine, keywords: [{ keyword: 'even', validate }] })
    const numbers = [...Array(20).keys()]
    const results = await Promise.all(numbers.map((number) => validateAsync(number, { context: number })))
    expect(results.map(messagesIn)).toEqual(numbers.map((number) => (number % 2 === 1 ? [`for ${number}`] : [])))
  })

  test.each([{ down: true }, { not: { down: true } }, { anyOf: [{ format: 'down' }, true] }])(
    'a throw in %j rejects',
    async (body) => {
      const validate = () => {
        throw new Error('database down')
      }
      const options = {
        engine,
        keywords: [{ keyword: 'down', async: true, validate }],
        formats: { down: { async: true, validate } },
      }
      await expect(compileRequest({ body }, options).validateAsync({ body: 'x' })).rejects.toThrow('database down')
    },
  )

  test('an answer chooses the branch that decodes', async () => {
    const branch = (list, name, decode) => ({ properties: { id: { known: list, decode }, [name]: { default: name } } })
    const schema = {
      anyOf: [branch(['u'], 'user', (id) => `user ${id}`), branch(['t'], 'team', (id) => `team ${id}`)],
      required: ['team'],
    }
    const run = (unknownKeys, value) =>
      compile(schema, withKnown({ defaults: true, unknownKeys })[0]).validateAsync(value)
    expect((await run('strip', { id: 't', user: 1 })).value).toEqual({ id: 'team t', team: 'team' })
    expect(keywordsIn(await run('reject', { id: 't', user: 1 }))).toEqual(['/user additionalProperties'])
    expect(keywordsIn(await run('schema', { id: 'u' }))).toEqual(['/team required'])
  })

  test('an answer chooses the reading of a text', async () => {
    const id = {
      anyOf: [
        { type: 'string', known: ['1'] },
        { type: 'integer', known: [2] },
      ],
    }
    const route = compileRequest({ query: { properties: { id } } }, withKnown()[0])
    const read = async (text) => (await route.validateAsync({ query: { id: text } })).value?.query.id
    expect([await read('1'), await read('2'), await read('3')]).toEqual(['1', 2, undefined])
  })

  test('the verdict never rests on neighbours that were not yet decoded', async () => {
    const keywords = [{ keyword: 'free', validate: async (_, __, ___, { rootData }) => rootData.tenant !== 1 }]
    const query = { properties: { tenant: { type: 'integer' }, name: { type: ['string', 'null'], free: true } } }
    const result = await compileRequest({ query }, { engine, keywords }).validateAsync({
      query: { tenant: '1', name: 'a' },
    })
    expect(keywordsIn(result)).toEqual(['/name free'])
  })

  const key = fc.constantFrom('a', 'b')
  const { schema } = fc.letrec((tie) => {
    const below = fc.oneof({ depthSize: 'small' }, tie('schema'), fc.constant({ $ref: '#' }))
    const several = fc.array(tie('schema'), { minLength: 2, maxLength: 3 })
    const leaf = fc.record(
      {
        picky: fc.nat(3),
        type: fc.constantFrom('integer', 'string', 'object', 'array'),
        required: key.map((name) => [name]),
        default: fc.nat(2),
      },
      { requiredKeys: [] },
    )
    const object = fc.record({ properties: fc.dictionary(key, below, { minKeys: 1, noNullPrototype: true }) })
    const applicator = fc.oneof(
      object,
      ...['anyOf', 'oneOf', 'allOf'].map((name) => fc.record({ [name]: several })),
      ...['not', 'propertyNames'].map((name) => fc.record({ [name]: tie('schema') })),
      ...['items', 'unevaluatedProperties', 'unevaluatedItems'].map((name) => fc.record({ [name]: below })),
      fc.record({ contains: below, maxContains: fc.nat(2) }),
      fc.record({ if: tie('schema'), then: tie('schema'), else: tie('schema') }),
    )
    const compound = fc.array(applicator, { minLength: 1, maxLength: 2 }).map((parts) => Object.assign({}, ...parts))
    return {
      schema: fc.oneof({ maxDepth: 3 }, fc.record({ picky: fc.nat(3) }), leaf, { arbitrary: compound, weight: 4 }),
    }
  })
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, '1', '2', 'x', ''),
      fc.array(tie('value'), { maxLength: 3 }),
      { arbitrary: fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value'), { noNullPrototype: true }), weight: 2 },
    ),
  }))
  const policy = fc.record({
    coerce: fc.boolean(),
    defaults: fc.boolean(),
    unknownKeys: fc.constantFrom('schema', 'strip', 'reject'),
  })

  test('an async keyword does what its synchronous twin does', async () => {
    const picky = (salt, data) =>
      (Buffer.from(JSON.stringify(data)).reduce((sum, byte) => sum + byte, 0) >> salt) % 2 === 0
    const property = fc.asyncProperty(
      schema,
      fc.array(value, { minLength: 4, maxLength: 4 }),
      policy,
      async (schema, values, policy) => {
        const validate = vi.fn(async (salt, data) => picky(salt, data))
        const [twin, validator] = [picky, validate].map((validate) =>
          compile(schema, {
            ...policy,
            engine,
            strict: false,
            keywords: [{ keyword: 'picky', validate, async: validate !== picky }],
          }),
        )
        for (const value of values) {
          validate.mockClear()
          const [expected, result] = [twin.validate(value), await validator.validateAsync(value)]
          // A synchronous failure is reported alone.
          if (validate.mock.calls.length > 0 || result.ok) expect(result).toEqual(expected)
          else expect(expected.ok).toBe(false)
        }
      },
    )
    await fc.assert(property, { seed: 6, numRuns: 150 })
  })
})
