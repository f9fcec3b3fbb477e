import { isDeepStrictEqual } from 'node:util'
import { compile } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { engines } from '../../test-support/engines.ts'
import { anyJson, anyName } from '../../test-support/json-arbitraries.ts'
import { parsePointer } from './pointer.ts'

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) }
const anyEngine = fc.constantFrom(...engines)

/** A number's shortest decimal form as a whole count of 1e-400. */
function toUnits(number) {
  const [mantissa, exponent] = number.toExponential().split('e')
  const places = mantissa.split('.')[1]?.length ?? 0
  return BigInt(mantissa.replace('.', '')) * 10n ** BigInt(400 + Number(exponent) - places)
}

test('multipleOf agrees with BigInt arithmetic', () => {
  const exponent = fc.oneof(fc.integer({ min: -6, max: 2 }), fc.integer({ min: -300, max: 280 }))
  const factor = fc.oneof(fc.bigInt(-1000n, 1000n), fc.bigInt(-(10n ** 16n), 10n ** 16n))
  const agrees = (digits, power, times, offset, other, engine) => {
    const divisor = Number(`${digits}e${power}`)
    const { is } = compile({ multipleOf: divisor }, { engine })
    const exact = digits * times
    for (const value of [`${exact}e${power}`, `${exact * 10n + offset}e${power - 1}`, other].map(Number)) {
      expect(is(value), `${value} by ${divisor}`).toBe(toUnits(value) % toUnits(divisor) === 0n)
    }
  }
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true })
  fc.assert(
    fc.property(fc.bigInt(1n, 9999n), exponent, factor, fc.bigInt(-10n, 10n), finite, anyEngine, agrees),
    settings,
  )
})

const pointerText = fc.string({ unit: fc.constantFrom('/', '~', '0', '1', '~0', '~1', 'a', '%', 'é') })
const readSegment = (segment) => segment.replace(/~[01]/g, (pair) => (pair === '~0' ? '~' : '/'))

test('pointers are read as RFC 6901 has them', () => {
  const agrees = (text) => {
    const isPointer = /^(?:\/(?:[^/~]|~[01])*)*$/.test(text)
    expect(parsePointer(text)).toEqual(isPointer ? text.split('/').slice(1).map(readSegment) : undefined)
  }
  fc.assert(
    fc.property(
      fc.oneof(
        pointerText,
        pointerText.map((text) => `/${text}`),
      ),
      agrees,
    ),
    settings,
  )
})

test("an issue's pointer leads to the wrong value", () => {
  const { validate } = compile({ type: 'object', additionalProperties: { $ref: '#' } })
  const agrees = (path) => {
    const [issue] = validate(path.reduceRight((inner, key) => Object.fromEntries([[key, inner]]), 1)).issues
    expect(issue.path).toEqual(path)
    expect(issue.pointer.split('/').slice(1).map(readSegment)).toEqual(path)
  }
  fc.assert(fc.property(fc.array(fc.oneof(anyName, pointerText)), agrees), settings)
})

const widened = (width, value) =>
  Object.fromEntries(Array.from({ length: width }, (_, key) => [`k${key}`, key || value]))

/** An equal value that shares nothing with the original, and has its keys in reverse. */
const twinOf = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each !== 'object' || each === null || Array.isArray(each)
      ? each
      : Object.fromEntries(Object.entries(each).reverse()),
  )

test('uniqueItems agrees with comparing every pair', () => {
  const item = fc.oneof(
    { arbitrary: anyJson, weight: 10 },
    fc.tuple(fc.constantFrom(1000, 1030, 9000), anyJson).map(([length, last]) => ['x'.repeat(length), last]),
    fc.tuple(fc.constantFrom(255, 256, 257, 1100), anyJson).map(([width, first]) => widened(width, first)),
  )
  const validators = engines.map((engine) => compile({ uniqueItems: true }, { engine }))
  const agrees = (some, padding, repeated) => {
    const items = [...some, ...Array.from({ length: padding }, (_, index) => ({ index }))]
    if (repeated < some.length) items.push(twinOf(some[repeated]))
    const isUnique = items.every((one, index) => !items.slice(0, index).some((other) => isDeepStrictEqual(one, other)))
    for (const { validate } of validators) {
      const { ok, issues } = validate(items)
      expect(ok).toBe(isUnique)
      if (!ok) expect(isDeepStrictEqual(items[issues[0].params.i], items[issues[0].params.j])).toBe(true)
    }
  }
  fc.assert(fc.property(fc.array(item, { maxLength: 6 }), fc.nat(20), fc.nat(8), agrees), settings)
})

test.each([0, 20])('uniqueItems sees a wide object as it now is, among %i other items', (length) => {
  const { is } = compile({ uniqueItems: true })
  const shrinking = widened(2000, 0)
  const items = [shrinking, { k1: 1 }, ...Array.from({ length }, (_, index) => index)]
  expect(is(items)).toBe(true)
  for (const key of Object.keys(shrinking)) if (key !== 'k1') delete shrinking[key]
  expect(is(items)).toBe(false)
})
