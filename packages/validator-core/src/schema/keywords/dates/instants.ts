import { compareInstants } from '../../../base/formats/instant.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { type DateBound, instantOf, readDateBound } from './bound.ts'
import {
  anyDate,
  type Comparison,
  type DateCheck,
  dateKeyword,
  satisfies,
  siblingFormat,
  textTest,
  wordings,
} from './date-keyword.ts'

const DAY = 86_400_000

function comparing(
  name: string,
  comparison: Comparison,
  read: (limit: unknown, reader: Reader) => Measure,
): Keyword<DateCheck, string | number> {
  const readCheck = (limit: unknown, reader: Reader): DateCheck => {
    const { distance, ...rest } = read(limit, reader)
    return {
      ...rest,
      params: { comparison, limit },
      message: `${wordings[comparison]} ${describe(limit)}`,
      passes: (value, run) => satisfies(distance(value, run), comparison),
    }
  }
  return dateKeyword(name, readCheck, `${wordings[comparison]} the value at %`)
}

interface Measure extends Pick<DateCheck, 'form' | 'needsRun'> {
  /** How far a value lies after the bound. */
  distance(...parameters: Parameters<DateCheck['passes']>): number
}

function fromInstant(limit: unknown, reader: Reader): Measure {
  const bound = readDateBound(limit, reader)
  return { form: anyDate, needsRun: bound.isRelative, distance: (value, run) => instantOf(value) - bound.instant(run) }
}

/** Uses the format's own order when the bound is of that format, which is how times and your own formats compare. */
function inFormat(limit: unknown, reader: Reader): Measure {
  const format = siblingFormat(reader)
  const compare = format?.compare
  const isWellFormed = textTest(format)
  if (compare !== undefined && typeof limit === format?.type && isWellFormed?.(limit as string) !== false) {
    const read = 'instant' in format ? format.instant : undefined
    if (read !== undefined && isWellFormed !== undefined) {
      const bound = read(limit as string)
      return {
        distance: (value) =>
          typeof value === 'string' && isWellFormed(value) ? compareInstants(read(value), bound) : Number.NaN,
      }
    }
    return {
      distance: (value) =>
        (typeof value === typeof limit ? compare(value as string, limit as string) : undefined) ?? Number.NaN,
    }
  }
  const name = reader.sibling('format')
  if (name === 'time' || name === 'iso-time' || name === 'time-local') {
    reader.refuse(`Expected a bound in the format "${name}".`)
  }
  if (format?.type === 'string' && compare === undefined) {
    reader.refuse(`The format "${name}" has no "compare", so it has no order.`)
  }
  if (name !== 'date') return fromInstant(limit, reader)
  // A date is a whole day, so today is neither before nor after "now".
  const bound = readDateBound(limit, reader)
  return {
    needsRun: bound.isRelative,
    distance: (value, run) => instantOf(value) - Math.floor(bound.instant(run) / DAY) * DAY,
  }
}

const isBetween = dateKeyword('isBetween', (value, reader) => {
  if (!Array.isArray(value) || value.length !== 2) return reader.refuse('Expected two bounds: [from, to].')
  const [from, to] = value.map((limit) => readDateBound(limit, reader)) as [DateBound, DateBound]
  if (instantOf(from.written) > instantOf(to.written)) reader.refuse('The first bound is after the second.')
  return {
    params: { from: from.written, to: to.written },
    message: `must be between ${describe(from.written)} and ${describe(to.written)}`,
    form: anyDate,
    needsRun: from.isRelative || to.isRelative,
    passes(sent, run) {
      const instant = instantOf(sent)
      return instant >= from.instant(run) && instant <= to.instant(run)
    },
  }
})

function describe(limit: unknown): string {
  return typeof limit === 'number' && !Number.isNaN(instantOf(limit)) ? new Date(limit).toISOString() : String(limit)
}

export const instantKeywords: readonly Keyword<DateCheck, string | number>[] = [
  comparing('formatMinimum', '>=', inFormat),
  comparing('formatMaximum', '<=', inFormat),
  comparing('formatExclusiveMinimum', '>', inFormat),
  comparing('formatExclusiveMaximum', '<', inFormat),
  comparing('isAfter', '>', fromInstant),
  comparing('isBefore', '<', fromInstant),
  isBetween,
]
