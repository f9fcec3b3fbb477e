import { compile } from '@gatepost/validator-core'
import { describe, expect, test } from 'vitest'
import { formatNames } from './built-in.ts'

const label = 'a'.repeat(63)
const alike = (names, cases) => Object.fromEntries(names.map((name) => [name, cases]))
const uuidOf = (version, variant) => `0190c1de-7a2b-${version}c3d-${variant}e4f-0123456789ab`

const examples = {
  date: {
    valid: ['2031-07-31', '2000-02-29', '0000-02-29', '9999-12-31'],
    invalid: ['1900-02-29', '2031-06-31', '2031-7-04', '2031-07-04\n', '2031-07-04T00:00:00Z'],
  },
  time: {
    valid: ['17:45:09Z', '17:45:09.000000001-03:30', '05:44:60+05:45', '18:59:60.5-05:00'],
    invalid: ['17:45:09', '17:45Z', '17:45:09.Z', '17:45:09+0330', '17:45:60Z', '24:00:00-01:00'],
  },
  'date-time': {
    valid: ['2031-07-04T17:45:09Z', '2031-07-04t17:45:09.25z', '2017-01-01T08:59:60+09:00'],
    invalid: ['2031-07-04 17:45:09Z', '2031-07-04T17:45:09', '2031-11-31T00:00:00Z', '2016-12-31T23:59:60+09:00'],
  },
  'iso-time': {
    valid: ['17:45:09', '17:45:09+03', '17:45:09.5-0330', '23:59:60', '02:59:60+03'],
    invalid: ['17:45', '17:45:09+3', '17:45:09+03:', '12:00:60'],
  },
  'iso-date-time': {
    valid: ['2031-07-04T17:45:09', '2031-07-04 17:45:09+0330'],
    invalid: ['2031-07-04', '2031-07-04\n17:45:09', '2031-02-29 17:45:09'],
  },
  duration: {
    valid: ['P3W', 'P7Y0M9D', 'PT90M', 'P5MT4M3S'],
    invalid: ['P7Y9D', 'P3W1D', 'PT1.5H', 'P5DT', 'p3w'],
  },
  email: {
    valid: [
      'ada+post@mail.example',
      'root@localhost',
      '"a\\"b"@x.example',
      'a@[ipv6:fe80::1]',
      `${label}a@a--b.example`,
    ],
    invalid: ['ada@x.example.', 'ada@-x.example', '"a"b"@x.example', 'å@x.example', `${label}aa@x`, `a@${label}a`],
  },
  'idn-email': {
    valid: ['åsa@bücher.example', 'ada@x.example', 'å@[10.1.2.3]', `${'å'.repeat(32)}@x.example`],
    invalid: ['å..a@x.example', '\ud800@x.example', '"\\å"@x.example', 'å@☃.example', `${'å'.repeat(33)}@x.example`],
  },
  hostname: {
    valid: [
      'api-2.example',
      'r3---edge.example',
      'XN--BCHER-KVA.example',
      `${label}.${label}.${label}.${label.slice(2)}`,
    ],
    invalid: [
      'api.example.',
      'a-.example',
      'bücher.example',
      'xn--a.example',
      `${label}.${label}.${label}.${label.slice(1)}`,
    ],
  },
  'idn-hostname': {
    valid: ['bücher.example', 'Bücher。example', 'שלום.example', 'api.example'],
    invalid: ['bücher.example.', '☃.example', 'bü_cher.example', '1.שלום', '1.XN--9DBNE9B', '\ud800.example'],
  },
  ipv4: {
    valid: ['203.0.113.9', '0.10.199.249'],
    invalid: ['203.0.113.09', '203.0.113', '203.0.113.260'],
  },
  ipv6: {
    valid: ['2001:DB8::9', '1:2:3:4:5:6:7::', '::2:3:4:5:6:7:8', '64:ff9b::203.0.113.9'],
    invalid: ['1:2:3:4::5:6:7:8', '203.0.113.9::', '1:2:3:4:5:6::203.0.113.9', ':::'],
  },
  uri: {
    valid: ['https://ada:pw@x.example:8443/a%2Fb?c=/?#d', 'x:', 'file:///tmp', 'ws://[v7.a:b]:/'],
    invalid: ['x.example/a', 'https://x.example/#a#b', 'https://x.example/?a[]=1', 'ws://[1::2::3]', 'x:%f'],
  },
  'uri-reference': {
    valid: ['../a:b', '?a:b', '//[::9]', 'x:y'],
    invalid: ['_:b', '//[::9]a', 'a b', '/å'],
  },
  iri: {
    valid: ['https://bücher.example/😀#å', 'x:?\ue000'],
    invalid: ['å:b', 'x:\ue000', 'x:#?\ue000', 'x:\ud800', 'x:\u0085', 'x:\u{1fffe}', 'ws://[v7.å]'],
  },
  'iri-reference': {
    valid: ['../å', '?\u{f0000}'],
    invalid: ['å b', '\ufdd0'],
  },
  'uri-template': {
    valid: ['/shelves/{shelf.id}/böcker{?tags*,q:30}', '{%C3%A5}'],
    invalid: ['{a{b}}', '{a.}', '{?}', '{a:3*}', '{å}', '100%', '<{a}>'],
  },
  url: {
    valid: ['https://x.example', 'FTP://ada:pw@203.0.113.9:21/a', 'http://bücher.example?q=1', 'http://a.xn--p1ai/'],
    invalid: [
      'ws://x.example',
      'http://localhost/@x.example',
      'http://172.20.0.1',
      'http://a..example',
      'http://x.example/a b',
    ],
  },
  uuid: {
    valid: ['0190c7f2-5b1e-7D3A-9c44-0123456789ab'],
    invalid: ['0190c7f2-5b1e-7d3a-9c44-0123456789a', '{0190c7f2-5b1e-7d3a-9c44-0123456789ab}'],
  },
  'json-pointer': {
    valid: ['', '/shelves/3/~01'],
    invalid: ['shelves', '/shelves~3'],
  },
  'relative-json-pointer': {
    valid: ['3', '3#', '10/title', '0-1/title'],
    invalid: ['03', '3title', '3#/', '0+/title'],
  },
  regex: {
    valid: ['^\\p{Lu}[😀-😎]+$', '\\d\\-\\d', '(?<year>\\d{4})\\k<year>'],
    invalid: ['[z-a]', 'a**', 'end\\Z', '\\p{Nonsense}', '(a)\\2', '('.repeat(100_000)],
  },
  byte: {
    valid: ['', 'Z2F0ZQ==', 'Z2F0ZXM=', '+/+/'],
    invalid: ['Z2F0ZQ', 'Z===', 'Zg==Zg==', '-_-_', '!!!\nZ2F0'],
  },
  binary: { valid: ['\u0000\u00ff'], invalid: [] },
  password: { valid: ['', 'correct horse'], invalid: [] },
  int32: { valid: [-(2 ** 31), 2 ** 31 - 1], invalid: [-(2 ** 31) - 1, 2 ** 31, 0.5] },
  int64: { valid: [-(2 ** 63), JSON.parse('9223372036854775807')], invalid: [1e19, -1e19, 0.5] },
  float: { valid: [0.1, -3.4028235e38], invalid: [3.5e38] },
  double: { valid: [0.1, Number.MAX_VALUE], invalid: [] },
  'time-local': {
    valid: ['08:30', '08:30:15', '23:59:59.999'],
    invalid: ['8:30', '24:00', '08:30Z', '08:30:00+01:00', '08:30.5'],
  },
  'date-time-local': {
    valid: ['2031-07-04T08:30', '2031-07-04T08:30:15.5'],
    invalid: ['2031-07-04', '2031-02-29T08:30', '2031-07-04T08:30Z', '2031-07-04T08'],
  },
  ...alike(['commonmark', 'markdown', 'html'], { valid: ['', '<b>*'], invalid: [] }),
  base64: { valid: ['Z2F0ZQ=='], invalid: ['Z2F0ZQ', '-_-_'] },
  base64url: { valid: ['', 'Z2F0ZQ', 'Z2F0ZQ==', '-_-_'], invalid: ['+/+/', 'Z2F0Z', 'Z2F0ZQ='] },
  char: { valid: ['a', '😀', '\n'], invalid: ['', 'ab'] },
  int8: { valid: [-128, 127], invalid: [-129, 128] },
  uint8: { valid: [0, 255], invalid: [-1, 256, 0.5] },
  int16: { valid: [-32768, 32767], invalid: [-32769, 32768] },
  uint16: { valid: [65535], invalid: [-1, 65536] },
  uint32: { valid: [2 ** 32 - 1], invalid: [-1, 2 ** 32] },
  ...alike(['uint64', 'uint'], { valid: [JSON.parse('18446744073709551615')], invalid: [-1, 2e19] }),
  int128: { valid: [-1e38], invalid: [2e38] },
  uint128: { valid: [2e38], invalid: [-1, 4e38] },
  ...alike(['int', 'unix-time'], { valid: [-1, 1_700_000_000], invalid: [0.5] }),
  'double-int': { valid: [2 ** 53 - 1], invalid: [2 ** 53, 0.5] },
  decimal: { valid: ['-1.50', '1E+3'], invalid: ['', '1,5', 'NaN'] },
  decimal128: { valid: ['1.5', 'NaN', `0.00${'9'.repeat(34)}00`], invalid: ['x', '9'.repeat(35)] },
  fraction: { valid: ['-1/3', '0.5'], invalid: ['1/0', '1/'] },
  'http-date': {
    valid: ['Fri, 04 Jul 2031 08:30:15 GMT', 'Friday, 04-Jul-31 08:30:15 GMT', 'Fri Jul  4 08:30:15 2031'],
    invalid: ['Fri, 31 Jun 2031 08:30:15 GMT', 'Fri, 04 Jul 2031 08:30:15 UTC', '2031-07-04'],
  },
  'media-range': { valid: ['*/*', 'text/plain; charset="utf-8";q=0.5'], invalid: ['text', 'text/plain; q'] },
  'sf-integer': { valid: [-42], invalid: [1e15, 0.5] },
  'sf-decimal': { valid: [4.125], invalid: [4.1255, 1e12] },
  'sf-string': { valid: ['"a \\" b"'], invalid: ['a', '"å"', '"a"b"'] },
  'sf-token': { valid: ['*a/b:c'], invalid: ['1a', 'a b'] },
  'sf-binary': { valid: [':Z2F0ZQ==:'], invalid: ['Z2F0ZQ=='] },
  'sf-boolean': { valid: ['?0', '?1'], invalid: ['true'] },
  'ipv4-cidr': { valid: ['192.0.2.0/24'], invalid: ['192.0.2.0', '192.0.2.0/33', '192.0.2.0/024'] },
  'ipv6-cidr': { valid: ['2001:db8::/128'], invalid: ['2001:db8::/129'] },
  ipvanyaddress: { valid: ['192.0.2.1', '::1'], invalid: ['192.0.2.1/24'] },
  ...alike(['ipv4network', 'ipv4interface'], { valid: ['192.0.2.0', '192.0.2.0/24'], invalid: ['::/0'] }),
  ...alike(['ipv6network', 'ipv6interface'], { valid: ['::1', '::/0'], invalid: ['192.0.2.0/24'] }),
  ...alike(['ipvanynetwork', 'ipvanyinterface'], { valid: ['::/0', '192.0.2.0/24'], invalid: ['/24'] }),
  ulid: {
    valid: [`01${'AZ'.repeat(12)}`, `7${'z'.repeat(25)}`],
    invalid: [`8${'0'.repeat(25)}`, `0${'I'.repeat(25)}`],
  },
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6, 7, 8].map((version) => [
      `uuid${version}`,
      { valid: [uuidOf(version, 'A')], invalid: [uuidOf(version + 1, '8'), uuidOf(version, 'c')] },
    ]),
  ),
  jwt: { valid: ['e30.e30.c2ln', 'e30.e30.'], invalid: ['e30.e30', 'e30.e+0.c2ln'] },
  'multi-host-uri': { valid: ['postgres://u:p@a:5432,b:5432/shop?x=1'], invalid: ['a,b', 'postgres://a:x,b'] },
  'name-email': { valid: ['ada@x.example', 'Ada L <ada@x.example>'], invalid: ['Ada', 'Ada <ada>'] },
  ...alike(['path', 'file-path', 'directory-path'], { valid: ['../a b'], invalid: ['a\0'] }),
  zoneinfo: { valid: ['Europe/Paris', 'UTC'], invalid: ['Europe/Atlantis', '+01:00'] },
}

test('every format has examples', () => {
  expect(Object.keys(examples).sort()).toEqual([...formatNames].sort())
})

describe.each(Object.entries(examples))('%s', (format, { valid, invalid }) => {
  test('tells valid from invalid', () => {
    const validator = compile({ format })
    expect(valid.filter((value) => !validator.is(value))).toEqual([])
    expect(invalid.filter((value) => validator.is(value))).toEqual([])
  })

  test('passes values of other types', () => {
    const validator = compile({ format })
    const others = [null, true, [], {}, typeof valid[0] === 'string' ? 0.5 : 'text']
    expect(others.filter((value) => !validator.is(value))).toEqual([])
  })
})

// A pattern that backtracked, or kept state for each repetition, would hang or throw here.
test.each([
  ['date-time', '2031-07-04T17:45:09.', '1', ''],
  ['duration', 'P', '1', ''],
  ['email', '', 'a.', '@'],
  ['idn-email', 'a@', 'å', ''],
  ['hostname', 'xn--', 'a', ''],
  ['idn-hostname', '', 'å', ''],
  ['ipv6', '', '1:', ''],
  ['uri', 'x://', 'a:', ' '],
  ['uri-reference', '', '%20/', '%'],
  ['iri', 'x:', '😀', '\ud800'],
  ['uri-template', '{', 'a.', '}'],
  ['url', 'http://', 'a:', ' '],
  ['json-pointer', '', '/~0', '~'],
  ['regex', '', '(', ''],
  ['byte', '', 'AAAA', 'A=A='],
])('%s refuses a near miss of megabytes', (format, start, repeated, end) => {
  expect(compile({ format }).is(start + repeated.repeat(2_000_000) + end)).toBe(false)
})
