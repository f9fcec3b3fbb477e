import { compile } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) }

const ATOMS =
  String.raw`a a a b b A k s - . . \s \S \w \W \d \D [ab] [^a] [a-z] [] [^] [^\W] \n \r \cJ [\b] ſ ß é 𐐀 😀 [😀]
  \ud83d \ude00 \u{1f600} [\ud800-\udfff] \p{Lu} \P{Ll} [^\p{L}] [\w-.] \- \c \8 \07 ]`.split(/\s+/)
const QUANTIFIERS = ['', '', '', '', '*', '+', '?', '*?', '{0}', '{2}', '{0,3}', '{1,}']
const CHARACTERS = [...'aaaabbAkKsſ\u212aßẞéÉ-18 \n\r\u2028\u0085\u00a0\ufeff\ufffd\b\\c]😀𐐨', '\ud83d', '\ude00']

/** Matches nothing, but has an exponential risk, which sends the whole pattern to the linear engine. */
const RISK = '(?:z+)+[]'

const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''))

function patterns(depth, lookarounds) {
  const quantifier = fc.constantFrom(...QUANTIFIERS)
  const terms = [
    { weight: 6, arbitrary: joined(fc.constantFrom(...ATOMS), quantifier) },
    { weight: 2, arbitrary: fc.constantFrom('^', '$', '\\b', '\\B') },
  ]
  if (depth > 0) {
    const body = patterns(depth - 1, lookarounds).map((source) => `${source})`)
    terms.push({ weight: 2, arbitrary: joined(fc.constantFrom('(', '(?:'), body, quantifier) })
    if (lookarounds) terms.push({ weight: 2, arbitrary: joined(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), body) })
  }
  const sequence = fc.array(fc.oneof(...terms), { minLength: depth === 2 ? 1 : 0, maxLength: 3 })
  return fc.array(sequence, { minLength: 1, maxLength: 2 }).map((all) => all.map((one) => one.join('')).join('|'))
}

const sources = fc
  .tuple(fc.oneof(patterns(2, false), patterns(2, true)), fc.boolean())
  .map(([source, whole]) => (whole ? `^(?:${source})$` : source))
const texts = fc.array(fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength: 7 }), {
  minLength: 30,
  maxLength: 30,
})

function isLegal(source, flags) {
  try {
    return Boolean(new RegExp(source, flags))
  } catch {
    return false
  }
}

/** V8 lets an empty match start inside a surrogate pair, which ECMAScript does not, so starts are tried one by one. */
function nativeVerdict(source, flags, text) {
  const sticky = new RegExp(source, `${flags}y`)
  for (let start = 0; start <= text.length; start += sticky.unicode && text.codePointAt(start) > 0xffff ? 2 : 1) {
    sticky.lastIndex = start
    if (sticky.test(text)) return true
  }
  return false
}

test('the linear engine agrees with RegExp', () => {
  const property = fc.property(sources, texts, (source, samples) => {
    const flags = isLegal(source, 'u') ? 'u' : ''
    fc.pre(isLegal(source, flags))
    for (const engine of ['interpreter', 'generated']) {
      const validator = compile({ pattern: `${source}|${RISK}` }, { engine, strict: false })
      // Until a text is long enough to matter, the pattern is not analysed.
      validator.is('z'.repeat(30))
      for (const text of samples) {
        expect(validator.is(text), JSON.stringify(text)).toBe(nativeVerdict(source, flags, text))
      }
    }
  })
  fc.assert(property, settings)
}, 600_000)

test('the linear engine agrees with RegExp under flags', () => {
  const flagSets = fc.subarray([...'imsu']).map((flags) => flags.join(''))
  const property = fc.property(sources, flagSets, texts, (source, flags, samples) => {
    fc.pre(isLegal(source, flags))
    const formats = { sample: new RegExp(`${source}|${RISK}`, flags) }
    const validator = compile({ format: 'sample' }, { formats, strict: false })
    validator.is('z'.repeat(30))
    for (const text of samples) {
      expect(validator.is(text), JSON.stringify(text)).toBe(nativeVerdict(source, flags, text))
    }
  })
  fc.assert(property, settings)
}, 600_000)

test('the shortcuts of a warm pattern agree with RegExp', () => {
  const property = fc.property(patterns(1, false), texts, (source, samples) => {
    const flags = isLegal(source, 'u') ? 'u' : ''
    fc.pre(isLegal(source, flags) && !source.includes('\\B'))
    const validator = compile({ pattern: source }, { engine: 'generated' })
    for (const text of samples) {
      expect(validator.is(text), JSON.stringify(text)).toBe(nativeVerdict(source, flags, text))
    }
  })
  fc.assert(property, settings)
}, 600_000)
