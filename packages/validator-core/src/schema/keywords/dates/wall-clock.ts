// Weekdays and times of day are read as the value writes them, in its own offset. A timestamp is in UTC.

import { timeStart } from '../../../base/formats/date-time.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { readBoolean } from '../operands.ts'
import { instantOf } from './bound.ts'
import {
  anyDate,
  type Comparison,
  type DateCheck,
  type DateForm,
  dateKeyword,
  satisfies,
  wordings,
} from './date-keyword.ts'

const MINUTE = 60_000
const DAY = 24 * 60 * MINUTE
const CLOCK =
  /^([01]\d|2[0-3]):([0-5]\d)(?::((?:[0-5]\d|60)(?:\.\d+)?))?(?:(z)|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/i

interface Clock {
  /** Milliseconds since midnight. */
  readonly time: number
  /** Milliseconds ahead of UTC, if stated. */
  readonly offset: number | undefined
}

function parseClock(text: string): Clock | undefined {
  const [, hours, minutes, seconds = 0, utc, sign, offsetHours, offsetMinutes = 0] = CLOCK.exec(text) ?? []
  if (hours === undefined) return undefined
  const ahead = (Number(offsetHours) * 60 + Number(offsetMinutes)) * MINUTE
  return {
    time: (Number(hours) * 60 + Number(minutes)) * MINUTE + Math.min(Number(seconds) * 1000, MINUTE - 1),
    offset: utc ? 0 : sign === undefined ? undefined : sign === '-' ? -ahead : ahead,
  }
}

/** The value as ISO text with a date, if it is one. */
function isoText(value: string | number): string | undefined {
  const instant = instantOf(value)
  if (Number.isNaN(instant)) return undefined
  return typeof value === 'string' ? value : new Date(instant).toISOString()
}

/** A value's time of day. A bound that states an offset moves the value to that offset. */
function timeOfDay(value: string | number, bound: Clock): number {
  const clock = parseClock(isoText(value)?.slice(timeStart) ?? String(value))
  if (clock === undefined) return Number.NaN
  return bound.offset === undefined ? clock.time : (clock.time - (clock.offset ?? 0) + bound.offset + 2 * DAY) % DAY
}

const anyTime: DateForm = {
  description: 'a time such as 14:30 or 2024-03-25T14:30:00Z',
  fits: (value) => !Number.isNaN(timeOfDay(value, { time: 0, offset: undefined })),
}

function readClock(value: unknown, reader: Reader): Clock {
  return (
    (typeof value === 'string' && parseClock(value)) || reader.refuse('Expected a time such as "09:00" or "17:30:00Z".')
  )
}

function timeLimit(name: string, comparison: Comparison): Keyword<DateCheck, string | number> {
  const read = (limit: unknown, reader: Reader): DateCheck => {
    const bound = readClock(limit, reader)
    return {
      params: { comparison, limit },
      message: `${wordings[comparison]} ${limit}`,
      form: anyTime,
      passes: (value) => satisfies(timeOfDay(value, bound) - bound.time, comparison),
    }
  }
  return dateKeyword(name, read, `${wordings[comparison]} the time at %`)
}

const isTimeBetween = dateKeyword('isTimeBetween', (value, reader) => {
  if (!Array.isArray(value) || value.length !== 2) return reader.refuse('Expected two times: [from, to].')
  const [from, to] = value.map((limit) => readClock(limit, reader)) as [Clock, Clock]
  if (from.offset !== to.offset) reader.refuse('Both times must have the same offset, or none.')
  return {
    params: { from: value[0], to: value[1] },
    message: `must be between ${value[0]} and ${value[1]}`,
    form: anyTime,
    passes(sent) {
      const time = timeOfDay(sent, from)
      const crossesMidnight = from.time > to.time
      return crossesMidnight ? time >= from.time || time <= to.time : time >= from.time && time <= to.time
    },
  }
})

function dayKeyword(name: 'isWeekday' | 'isWeekend'): Keyword<DateCheck, string | number> {
  return dateKeyword(name, (value, reader) => {
    const wanted = readBoolean(value, reader)
    const wantsWeekend = wanted === (name === 'isWeekend')
    return {
      params: { [name]: wanted },
      message: wantsWeekend ? 'must be a Saturday or a Sunday' : 'must be a weekday',
      form: anyDate,
      passes(sent) {
        const date = isoText(sent)?.slice(0, timeStart - 1) ?? ''
        // The epoch was a Thursday, so Saturdays leave 2 and Sundays 3.
        const day = (((instantOf(date) / DAY) % 7) + 7) % 7
        return !Number.isNaN(day) && (day === 2 || day === 3) === wantsWeekend
      },
    }
  })
}

export const wallClockKeywords: readonly Keyword<DateCheck, string | number>[] = [
  dayKeyword('isWeekday'),
  dayKeyword('isWeekend'),
  timeLimit('isTimeAfter', '>'),
  timeLimit('isTimeBefore', '<'),
  isTimeBetween,
]
