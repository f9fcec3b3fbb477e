import { afterEach, expect, test, vi } from 'vitest'
import { findFormat } from './built-in.ts'
import { parseInstant } from './instant.ts'

afterEach(() => vi.unstubAllEnvs())

test.each([
  ['date', '0099-12-31', '1999-01-01', -1],
  ['date', '1970-01-01', '1970-01-01', 0],
  ['time', '10:00:00+02:00', '09:00:00Z', -1],
  ['time', '23:30:00-01:00', '00:45:00Z', 1],
  ['iso-time', '10:00:00', '13:30:00+0330', 0],
  ['date-time', '2031-07-05T01:00:00+02:00', '2031-07-04T23:00:00.000Z', 0],
  ['date-time', '2031-07-04T23:00:00.00000000000000000002Z', '2031-07-04T23:00:00.00000000000000000001Z', 1],
  ['date-time', '2016-12-31T23:59:60.5Z', '2016-12-31T23:59:59.9999Z', 1],
  ['date-time', '2016-12-31T23:59:60.5Z', '2017-01-01T00:00:00Z', -1],
  ['iso-date-time', '2031-07-04 12:00:00', '2031-07-04T07:00:00-05', 0],
])('%s orders %s and %s', (format, left, right, order) => {
  vi.stubEnv('TZ', 'Asia/Kathmandu')
  expect(findFormat(format).compare(left, right)).toBe(order)
  expect(findFormat(format).compare(right, left)).toBe(0 - order)
})

test('text of another format has no order', () => {
  const { compare } = findFormat('date-time')
  expect(compare('2031-07-04', '2031-07-04T00:00:00Z')).toBeUndefined()
  expect(compare('2031-07-04T00:00:00Z', '2031-07-04T00:00:00')).toBeUndefined()
})

test.each([
  ['2031-07-04', '2031-07-04T00:00:00.000Z'],
  ['0042-03-01T00:30:00+01:00', '0042-02-28T23:30:00.000Z'],
  ['2031-07-04 17:45:09.1239', '2031-07-04T17:45:09.123Z'],
  ['2017-01-01T08:59:60.5+09:00', '2016-12-31T23:59:59.999Z'],
])('parseInstant reads %s', (text, expected) => {
  vi.stubEnv('TZ', 'Asia/Kathmandu')
  expect(parseInstant(text)).toBe(Date.parse(expected))
})

test.each(['', '2031-02-30', '17:45:09Z', 'July 4, 2031'])('parseInstant refuses %j', (text) => {
  expect(parseInstant(text)).toBeUndefined()
})
