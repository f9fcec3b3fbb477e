import { isIPv4, isIPv6 } from 'node:net'
import { compile } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findFormat, formatNames } from './built-in.ts'
import { parseInstant } from './instant.ts'

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) }

const noise = fc.constantFrom('', '::', '//', '..', '--', '%4', '\ud800', ...'01269afgTZ.:/?#@[]%+-_~="\\ \nå😀')

/** Mostly well-formed text with up to two edits, which lands on both sides of a grammar's edge. */
function near(source) {
  const edit = fc.tuple(fc.nat(), fc.nat(2), noise)
  return fc.tuple(source, fc.array(edit, { maxLength: 2 })).map(([original, edits]) =>
    edits.reduce((text, [position, removed, inserted]) => {
      const index = position % (text.length + 1)
      return text.slice(0, index) + inserted + text.slice(index + removed)
    }, original),
  )
}

function whole(source) {
  const pattern = new RegExp(`^(?:${source})$`)
  return (text) => pattern.test(text)
}

// RFC 3986, appendix A, rule by rule.
const plain = "[A-Za-z0-9._~!$&'()*+,;=-]"
const character = `(?:${plain}|%[0-9A-Fa-f]{2})`
const pathCharacter = `(?:${character}|[:@])`
const host = `(?:\\[(?:::1|[vV][0-9A-Fa-f]+\\.(?:${plain}|:)+)\\]|${character}*)`
const segments = `(?:/${pathCharacter}*)*`
const rooted = `//(?:(?:${character}|:)*@)?${host}(?::[0-9]*)?${segments}|/(?:${pathCharacter}+${segments})?`
const tail = `(?:\\?(?:${pathCharacter}|[/?])*)?(?:#(?:${pathCharacter}|[/?])*)?`
const uri = `[A-Za-z][A-Za-z0-9+.-]*:(?:${rooted}|${pathCharacter}+${segments})?${tail}`
const relative = `(?:${rooted}|(?:${character}|@)+${segments})?${tail}`

const isIpv6 = (text) => isIPv6(text) && !text.includes('%')
const withAnyIpv6 = (oracle) => (text) =>
  oracle(text.replace(/\[([^\]]*)\]/, (literal, address) => (isIpv6(address) ? '[::1]' : literal)))

// RFC 5321, section 4.1.2.
const atom = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
const quoted = '"(?:[\\x20\\x21\\x23-\\x5b\\x5d-\\x7e]|\\\\[\\x20-\\x7e])*"'
const label = '[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?'
const domain = `${label}(?:\\.${label})*`
const mailbox = `(?:${atom}(?:\\.${atom})*|${quoted})@${domain}`

const pointer = '(?:/(?:[^/~]|~[01])*)*'
const base64 = '(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?'

function isDate(text) {
  const date = new Date(`${text}T00:00:00Z`)
  return /^\d{4}-\d\d-\d\d$/.test(text) && date.toJSON()?.startsWith(text) === true
}

function isTime(text) {
  const [, minute, second, offset] = /^(\d\d:\d\d):(\d\d)(?:\.\d+)?(Z|[+-]\d\d:\d\d)$/i.exec(text) ?? []
  const utc = new Date(`2000-01-01T${minute}:00${offset}`).toJSON()
  return utc !== null && minute < '24' && (second < '60' || (second === '60' && utc.includes('T23:59')))
}

const matching = (source) => fc.stringMatching(new RegExp(`^(?:${source})$`), { size: 'xsmall' })
const dates = matching('[0-9]{2}(00|[0-9]{2})-(02|0[0-9]|1[0-2])-(29|3[01]|[0-3][0-9])')
const times = matching('(23:59|00:59|[0-2][0-9]:[0-5][0-9]):(60|[0-5][0-9])(\\.[0-9]+)?(Z|[+-](01:00|[0-2][0-9]:30))')
const dateTimes = fc.tuple(dates, times).map((parts) => parts.join('T'))
const uris = fc.oneof(
  matching(uri),
  matching(relative),
  fc.webUrl(),
  fc.ipV6().map((address) => `x://[${address}]`),
)

const oracles = [
  ['date', dates, isDate],
  ['time', times, isTime],
  ['date-time', dateTimes, (text) => isDate(text.slice(0, 10)) && /^.{10}t/i.test(text) && isTime(text.slice(11))],
  ['ipv4', fc.ipV4(), isIPv4],
  ['ipv6', fc.ipV6(), isIpv6],
  ['uuid', fc.uuid(), whole('[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}')],
  ['hostname', matching('[a-c1-]{1,4}(\\.(a{61}|b)[a-c1-]{1,3}){0,4}'), whole(`(?=.{1,253}$)${domain}`)],
  ['email', fc.oneof(matching(mailbox), fc.emailAddress()), whole(`(?=.{1,254}$)(?=.{1,64}@[^@]*$)${mailbox}`)],
  ['uri', uris, withAnyIpv6(whole(uri))],
  ['uri-reference', uris, withAnyIpv6(whole(`${uri}|${relative}`))],
  ['json-pointer', matching(pointer), whole(pointer)],
  ['byte', fc.base64String(), whole(base64)],
]

test.each(oracles)('%s agrees with an independent check', (format, source, oracle) => {
  const validator = compile({ format })
  const verdicts = new Set()
  const agrees = (text) => {
    verdicts.add(oracle(text))
    return validator.is(text) === oracle(text)
  }
  fc.assert(fc.property(near(source), agrees), settings)
  expect(verdicts).toEqual(new Set([true, false]))
})

test('an IRI is a URI once its non-ASCII letters are escaped', () => {
  const iri = compile({ format: 'iri-reference' })
  const oracle = withAnyIpv6(whole(`${uri}|${relative}`))
  const agrees = (text) => iri.is(text) === oracle(text.replace(/[å😀]/gu, encodeURIComponent))
  fc.assert(fc.property(near(uris).filter(hasNoSplitPair), agrees), settings)
})

// An edit inside a surrogate pair can form some other character, which the oracle does not escape.
function hasNoSplitPair(text) {
  return !text.includes('\ud800\ude00')
}

test('regex lies between what RegExp takes with and without the u flag', () => {
  const validator = compile({ format: 'regex' })
  const tokens = fc.constantFrom('(?<a>', '(?<=', '\\k<a>', '\\p{L}', '\\1', '\\-', '{1,2}', ...'a()[]^|*?-{\\😀')
  const compiles = (text, flags) => {
    try {
      return Boolean(new RegExp(text, flags))
    } catch {
      return false
    }
  }
  const agrees = (text) => (validator.is(text) ? compiles(text, 'u') || compiles(text, '') : !compiles(text, 'u'))
  fc.assert(fc.property(fc.string({ unit: tokens, maxLength: 6 }), agrees), settings)
})

test('instants are read and ordered as Date does', () => {
  const instants = dateTimes.filter((text) => isDate(text.slice(0, 10)) && !/T24|:60/.test(text) && Date.parse(text))
  const { compare } = findFormat('date-time')
  const agrees = (left, right) => {
    expect(parseInstant(left)).toBe(Date.parse(left))
    const difference = Date.parse(left) - Date.parse(right)
    if (difference !== 0) expect(compare(left, right)).toBe(Math.sign(difference))
  }
  fc.assert(fc.property(instants, instants, agrees), settings)
})

test('no text makes a format throw', () => {
  const validators = formatNames.map((format) => compile({ format }))
  const texts = near(fc.oneof(fc.string({ unit: 'binary' }), matching('xn--[a-z0-9-]+'), uris, dateTimes))
  const answers = (text) => validators.every((validator) => typeof validator.is(text) === 'boolean')
  fc.assert(fc.property(texts, answers), settings)
})
