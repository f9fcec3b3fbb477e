import { isDate, isIsoDateTime, isLocalDateTime, timeStart, twoDigitsAt, utcMinuteOf } from './date-time.ts'

/** A point in time. The seconds stay text, which keeps a leap second and any number of decimals. */
export interface Instant {
  /** Since the epoch; for a time alone, since midnight UTC. */
  readonly minutes: number
  /** Two digits of whole seconds, then the decimals, without the point. */
  readonly seconds: string
}

const millisecondsPerMinute = 60_000
const yearsPerCycle = 400
const minutesPerCycle = 146_097 * 24 * 60

export function readTime(text: string): Instant {
  return { minutes: utcMinuteOf(text, 0), seconds: secondsOf(text, 0) }
}

export function readDate(text: string): Instant {
  return { minutes: midnightOf(text), seconds: '00' }
}

export function readDateTime(text: string): Instant {
  return { minutes: midnightOf(text) + utcMinuteOf(text, timeStart), seconds: secondsOf(text, timeStart) }
}

function midnightOf(date: string): number {
  // Date.UTC reads the years below 100 as 19xx. The calendar repeats every 400 years, so it is asked about a later one.
  const year = twoDigitsAt(date, 0) * 100 + twoDigitsAt(date, 2) + yearsPerCycle
  return Date.UTC(year, twoDigitsAt(date, 5) - 1, twoDigitsAt(date, 8)) / millisecondsPerMinute - minutesPerCycle
}

function secondsOf(text: string, start: number): string {
  if (text[start + 5] !== ':') return '00'
  const whole = text.slice(start + 6, start + 8)
  if (text[start + 8] !== '.') return whole
  let end = start + 9
  while (text.charCodeAt(end) >= 0x30 && text.charCodeAt(end) <= 0x39) end++
  return whole + text.slice(start + 9, end)
}

export function compareInstants(left: Instant, right: Instant): number {
  if (left.minutes !== right.minutes) return left.minutes < right.minutes ? -1 : 1
  const leftSeconds = left.seconds.padEnd(right.seconds.length, '0')
  const rightSeconds = right.seconds.padEnd(left.seconds.length, '0')
  if (leftSeconds === rightSeconds) return 0
  return leftSeconds < rightSeconds ? -1 : 1
}

/**
 * Epoch milliseconds of a `date`, `date-time`, `iso-date-time` or `date-time-local`; UTC where it has no offset.
 * Finer digits are cut. A leap second becomes its minute's last millisecond, so it stays on its own day.
 *
 * @example
 * parseInstant('1970-01-01T01:00:01+01:00') // 1000
 */
export function parseInstant(text: string): number | undefined {
  if (text.length < timeStart) return isDate(text) ? midnightOf(text) * millisecondsPerMinute : undefined
  return isIsoDateTime(text) || isLocalDateTime(text) ? toMilliseconds(readDateTime(text)) : undefined
}

function toMilliseconds({ minutes, seconds }: Instant): number {
  const milliseconds =
    seconds.length === 2 ? twoDigitsAt(seconds, 0) * 1000 : Number(seconds.slice(0, 5).padEnd(5, '0'))
  return minutes * millisecondsPerMinute + Math.min(milliseconds, millisecondsPerMinute - 1)
}
