import { isDate, isIsoDateTime, timeStart, utcMinuteOf } from './date-time.ts'

/** A point in time. The seconds stay text, which keeps a leap second and any number of decimals. */
export interface Instant {
  /** Since the epoch; for a time alone, since midnight UTC. */
  readonly minutes: number
  /** Two digits of whole seconds, then the decimals, without the point. */
  readonly seconds: string
}

const millisecondsPerMinute = 60_000

export function readTime(time: string): Instant {
  const decimals = /\.(\d+)/.exec(time)?.[1] ?? ''
  return { minutes: utcMinuteOf(time), seconds: time.slice(6, 8) + decimals }
}

export function readDate(text: string): Instant {
  // Date.parse reads a date alone as UTC and, unlike Date.UTC, takes years below 100 as they are.
  return { minutes: Date.parse(text.slice(0, timeStart - 1)) / millisecondsPerMinute, seconds: '00' }
}

export function readDateTime(text: string): Instant {
  const time = readTime(text.slice(timeStart))
  return { minutes: readDate(text).minutes + time.minutes, seconds: time.seconds }
}

export function compareInstants(left: Instant, right: Instant): number {
  if (left.minutes !== right.minutes) return left.minutes < right.minutes ? -1 : 1
  const leftSeconds = left.seconds.padEnd(right.seconds.length, '0')
  const rightSeconds = right.seconds.padEnd(left.seconds.length, '0')
  if (leftSeconds === rightSeconds) return 0
  return leftSeconds < rightSeconds ? -1 : 1
}

/**
 * Epoch milliseconds of a `date`, `date-time` or `iso-date-time`; UTC where the text has no offset.
 * Finer digits are cut. A leap second becomes its minute's last millisecond, so it stays on its own day.
 *
 * @example
 * parseInstant('1970-01-01T01:00:01+01:00') // 1000
 */
export function parseInstant(text: string): number | undefined {
  if (isDate(text)) return toMilliseconds(readDate(text))
  return isIsoDateTime(text) ? toMilliseconds(readDateTime(text)) : undefined
}

function toMilliseconds({ minutes, seconds }: Instant): number {
  const milliseconds = Number(seconds.slice(0, 5).padEnd(5, '0'))
  return minutes * millisecondsPerMinute + Math.min(milliseconds, millisecondsPerMinute - 1)
}
