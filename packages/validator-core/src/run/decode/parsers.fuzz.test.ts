import { compile, compileRequest } from '@gatepost/validator-core'
import fc from 'fast-check'
import qs from 'qs'
import { expect, test } from 'vitest'
import { fields, integer, list, object, string } from '../../test-support/decoding.ts'

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) }

const textOf = (units, maxLength = 8) => fc.string({ unit: fc.constantFrom(...units), maxLength })

/** What a numeral should give, worked out as a fraction of BigInts. */
function expectedNumber(text, type) {
  const [, whole, fraction = '', exponent] = /^[+-]?(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text.trim()) ?? []
  const number = Number(text) + 0
  if (whole === undefined || whole + fraction === '' || !Number.isFinite(number)) return undefined
  const power = BigInt(Math.max(-999, Math.min(999, Number(exponent ?? 0) - fraction.length)))
  const numerator = BigInt(whole + fraction) * 10n ** (power > 0n ? power : 0n)
  const denominator = 10n ** (power < 0n ? -power : 0n)
  if (numerator % denominator !== 0n) return type === 'number' ? number : undefined
  const written = numerator / denominator
  const printed = Math.abs(number).toLocaleString('en', { useGrouping: false })
  return written === BigInt(Math.abs(number)) || (exponent && `${written}` === printed) ? number : undefined
}

test.each(['number', 'integer'])('text is read as %s only if it spells one', (type) => {
  const { validate } = compile({ type }, { coerce: true })
  const digits = fc.oneof(textOf('0012359', 20), fc.bigInt(2n ** 53n - 4n, 2n ** 53n + 8n).map(String))
  const numeral = fc.tuple(
    textOf(' +-', 1),
    digits,
    fc.constantFrom('', '', '.', '.0', '.50', '.0000000000000000001'),
    fc.constantFrom('', '', 'e0', 'E+2', 'e-2', 'e22', 'e308', 'e-400', ' '),
  )
  const anyText = fc.oneof(
    numeral.map((parts) => parts.join('')),
    textOf([...'019.eE+- ,_xbn٣', 'Infinity']),
  )
  const agrees = (text) => expect(validate(text).value).toBe(expectedNumber(text, type))
  fc.assert(
    fc.property(anyText, (text) => void agrees(text)),
    settings,
  )
})

test('brackets are nested as qs nests them', () => {
  const name = fc.constantFrom('a', 'b', 'c d', 'é', 'x.y')
  const leaf = fc.oneof(textOf('ab1 &=[],'), fc.array(textOf('ab1'), { minLength: 2, maxLength: 4 }))
  const objectOf = (value) => fc.dictionary(name, value, { minKeys: 1, noNullPrototype: true })
  const { tree } = fc.letrec((tie) => ({ tree: fc.oneof({ maxDepth: 3 }, leaf, objectOf(tie('tree'))) }))
  const route = compileRequest({ query: { type: 'object' } })
  const agrees = (value, arrayFormat) => {
    const search = qs.stringify(value, { arrayFormat })
    for (const query of [fields(search), qs.parse(search), qs.parse(search, { depth: 1 })]) {
      expect(route.validate({ query }).value.query).toEqual(qs.parse(search))
    }
  }
  fc.assert(fc.property(objectOf(tree), fc.constantFrom('brackets', 'repeat'), agrees), settings)
})

test('indexed lists of any length come out as they went in, whichever parser ran', () => {
  const route = compileRequest({ query: object({ a: list(object({ n: list(integer) })) }) })
  const row = fc.record(
    { n: fc.array(fc.nat(), { minLength: 1, maxLength: 30, size: 'max' }) },
    { noNullPrototype: true },
  )
  const agrees = (a) => {
    const search = qs.stringify({ a })
    for (const query of [fields(search), qs.parse(search)]) expect(route.validate({ query }).value.query).toEqual({ a })
  }
  fc.assert(fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), agrees), settings)
})

test('no jumble of brackets throws or touches a prototype', () => {
  const key = textOf([
    'a',
    '[',
    ']',
    '[]',
    '[0]',
    '[a]',
    '__proto__',
    '[__proto__]',
    '[constructor]',
    '[prototype]',
    '[length]',
  ])
  const schema = { type: ['object', 'array', 'integer'], additionalProperties: { $ref: '#' }, items: { $ref: '#' } }
  const route = compileRequest({ query: object({ 'a[a]': {}, 'a[]': {}, 'a[0]': {} }, schema) })
  const builtIns = () => [Object, Object.prototype, Array.prototype].map(Reflect.ownKeys)
  const before = builtIns()
  const survives = (keys) => {
    const search = keys.map((each) => `${each}=1`).join('&')
    for (const query of [fields(search), qs.parse(search)]) expect(route.validate({ query }).ok).toBe(true)
  }
  fc.assert(fc.property(fc.array(key), survives), settings)
  expect(builtIns()).toEqual(before)
})

test('a header list gives back the members that it was made of', () => {
  const route = compileRequest({ headers: object({ list: list(string) }) })
  const quoted = textOf(['a', ',', ' ', '\\"', '\\\\', '\\,']).map((text) => `"${text}"`)
  const member = fc
    .tuple(fc.constantFrom('a', 'W/', 'b;q=', '*'), fc.oneof(textOf('a1.'), quoted))
    .map((parts) => parts.join(''))
  const comma = fc.constantFrom(',', ', ', ' ,\t', ',,', ', ,')
  const agrees = (members) => {
    const headers = { list: members.flat().join('') }
    expect(route.validate({ headers }).value.headers.list).toEqual(members.map(([each]) => each))
  }
  fc.assert(fc.property(fc.array(fc.tuple(member, comma)), agrees), settings)
})
