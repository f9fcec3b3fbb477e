import { compile, compileRequest, SchemaError } from '@gatepost/validator-core'
import { fullFormats } from 'ajv-formats/dist/formats.js'
import * as chrono from 'chrono-node'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { describeEngines } from '../../../test-support/engines.ts'
import { describeExamples } from '../../../test-support/examples.ts'
import { keywordsIn, messagesIn } from '../../../test-support/reports.ts'

// A Monday, with a change to summer time in the 30 days before it.
const NOW = '2024-03-25T12:00:00Z'
const parseDate = (text, now) => chrono.parseDate(text, { instant: now, timezone: 0 })

/** A schema, values that pass, and values that fail. */
const cases = [
  [{ format: 'date-time', formatMinimum: NOW }, [NOW, '2024-03-25T07:00:00-05:00'], ['2024-03-25T13:00:00+02:00']],
  [{ format: 'date-time', formatExclusiveMinimum: NOW }, ['2024-03-25T12:00:00.0001Z'], ['2024-03-25T14:00:00+02:00']],
  [{ format: 'date', formatMaximum: '2024-03-25' }, ['2024-03-25'], ['2024-03-26']],
  [{ format: 'date', formatMinimum: 'now' }, ['2024-03-25'], ['2024-03-24']],
  [{ format: 'date', formatExclusiveMaximum: 'now' }, ['2024-03-24'], ['2024-03-25']],
  [{ format: 'time', formatMaximum: '12:00:00Z' }, ['13:00:00+01:00'], ['11:30:00-01:00']],
  [{ format: 'iso-date-time', formatMaximum: NOW }, ['2024-03-25T12:00:00'], ['2024-03-25T12:00:01']],
  [
    { isAfter: 'now' },
    ['2024-03-26', '2024-03-25T12:00:01', Date.parse(NOW) + 1, null],
    [NOW, '2024-03-25', 'March 30, 2024', 1e300],
  ],
  [{ isBefore: Date.parse(NOW) }, ['2024-03-25T13:59:59+02:00'], [NOW]],
  [{ isBetween: ['2024-03-01', 'now'] }, ['2024-03-01', NOW], ['2024-02-29T23:59:59Z', '2024-03-26']],
  [{ isAfter: '30 days ago' }, ['2024-02-24T12:00:01Z'], ['2024-02-24T12:00:00Z']],
  [
    { isWeekday: true },
    ['2024-03-25', '2024-03-22T23:30:00-08:00', Date.parse(NOW)],
    ['2024-03-24', '2024-03-23T00:30:00+09:00', 'x'],
  ],
  [{ isWeekend: true }, ['2024-03-23', '2024-03-24T23:59:59'], ['2024-03-25']],
  [{ isWeekend: false }, ['2024-03-25'], ['2024-03-23', 'x']],
  [{ isTimeAfter: '09:00' }, ['09:01', '2024-03-25T09:30:00+09:00'], ['09:00:00', '2024-03-25', 'x']],
  [{ isTimeBefore: '09:00Z' }, ['2024-03-25T17:30:00+09:00', 0], ['2024-03-25T08:30:00-01:00']],
  [{ isTimeBetween: ['09:00', '17:00'] }, ['09:00', '17:00:00', NOW], ['17:00:01']],
  [{ isTimeBetween: ['22:00', '06:00'] }, ['23:00', '05:00'], ['12:00', 'x']],
]

afterEach(() => vi.unstubAllEnvs())

describeEngines('dates', (engine) => {
  const options = { engine, parseDate, now: () => new Date(NOW) }

  describe.each([
    ['UTC', 0],
    ['America/Los_Angeles', 420],
    ['Pacific/Kiritimati', -840],
    ['Asia/Kathmandu', -345],
  ])('in %s', (zone, offset) => {
    test.each(cases)('%j', (schema, passing, failing) => {
      vi.stubEnv('TZ', zone)
      expect(new Date(NOW).getTimezoneOffset()).toBe(offset)
      const { is, validate } = compile(schema, options)
      expect([...passing, ...failing].filter((value) => is(value))).toEqual(passing)
      for (const value of failing) expect(keywordsIn(validate(value))).toEqual([Object.keys(schema).at(-1)])
    })
  })

  test('a relative bound is worked out once for each request', () => {
    const now = vi.fn(() => Date.parse(NOW))
    const route = compileRequest({ body: { items: { isBetween: ['30 days ago', 'now'] } } }, { ...options, now })
    const body = ['2024-03-01', '2024-03-20']
    expect(route.validate({ body }).ok).toBe(true)
    now.mockClear().mockReturnValue(Date.parse('2024-04-10'))
    expect(messagesIn(route.validate({ body }))).toEqual(['/0 must be between 30 days ago and now'])
    expect(now).toHaveBeenCalledOnce()
  })

  test('the clock is the real one by default', () => {
    expect(['2000-01-01', '9000-01-01'].map((date) => compile({ isAfter: 'now' }, { engine }).is(date))).toEqual([
      false,
      true,
    ])
  })

  test('text that breaks its format is reported once', () => {
    expect(keywordsIn(compile({ format: 'date', isAfter: 'now' }, options).validate('x'))).toEqual(['format'])
  })

  test("your own format's order is used, on its own values only", () => {
    const compare = (left, right) => /\d+/.exec(left)[0] - /\d+/.exec(right)[0]
    const formats = { ...fullFormats, version: { validate: /^v\d+$/, compare } }
    const { validate } = compile({ format: 'version', formatMinimum: 'v9' }, { engine, formats })
    expect(['v10', 'v8', 'x'].map((value) => keywordsIn(validate(value)))).toEqual([[], ['formatMinimum'], ['format']])
    expect(compile({ format: 'date', formatMinimum: 'now' }, { ...options, formats }).is('2024-03-26')).toBe(true)
  })
})

test.each([
  { isAfter: '30 days ago' },
  { isAfter: true },
  { isBetween: ['now'] },
  { isBetween: ['2025-01-01', '2024-01-01'] },
  { isWeekday: 'yes' },
  { isTimeAfter: '9am' },
  { isTimeBetween: ['09:00Z', '17:00'] },
  { format: 'time', formatMinimum: 'now' },
])('refuses %j at start-up', (schema) => {
  expect(() => compile(schema)).toThrow(SchemaError)
})

test('a bound beside a format that has no order is a SchemaError', () => {
  expect(() => compile({ format: 'email', formatMinimum: '2024-01-01' })).toThrow('has no order')
})

describeExamples("what browsers' inputs send", {
  'a local date and time has an order': {
    schema: { format: 'date-time-local', formatMinimum: '2031-07-04T08:30', formatExclusiveMaximum: '2031-07-05' },
    accepts: ['2031-07-04T08:30', '2031-07-04T08:30:00', '2031-07-04T23:59:59.9'],
    refuses: ['2031-07-04T08:29:59', '2031-07-05T00:00'],
  },
  'a local time has an order': {
    schema: { format: 'time-local', formatMaximum: '17:00' },
    accepts: ['17:00', '17:00:00.0'],
    refuses: ['17:00:01'],
  },
  'the date keywords read it': {
    schema: { isAfter: '2031-07-04T08:30', isWeekday: true, isTimeBefore: '12:00' },
    accepts: ['2031-07-04T08:31'],
    refuses: ['2031-07-04T08:30', '2031-07-04T12:00', '2031-07-05T09:00'],
  },
})

test('a local date and time is decoded as UTC', () => {
  const { value } = compile({ format: 'date-time-local', decode: 'date' }).validate('2031-07-04T08:30')
  expect(value).toEqual(new Date('2031-07-04T08:30:00Z'))
})
