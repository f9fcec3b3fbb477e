import { isDate } from './date-time.ts'
import type { Format } from './format.ts'

const months = 'Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec'
const weekday = '(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)'
const month = `(?<month>${months})`
const clock = '(?:[01]\\d|2[0-3]):[0-5]\\d:(?:[0-5]\\d|60)'
const httpDates = [
  `^${weekday}, (?<day>\\d\\d) ${month} (?<year>\\d{4}) ${clock} GMT$`,
  `^(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day, (?<day>\\d\\d)-${month}-(?<year>\\d\\d) ${clock} GMT$`,
  `^${weekday} ${month} (?<day>[ \\d]\\d) ${clock} (?<year>\\d{4})$`,
]

/** RFC 9110, section 5.6.7, with the two obsolete forms that a recipient must accept. */
export function isHttpDate(text: string): boolean {
  return httpDates.some((form) => {
    const { day = '', month: name = '', year = '' } = new RegExp(form).exec(text)?.groups ?? {}
    const number = String(months.split('|').indexOf(name) + 1)
    return isDate(`${year.padStart(4, '20')}-${number.padStart(2, '0')}-${day.replace(' ', '0')}`)
  })
}

const token = "[\\w!#$%&'*+.^`|~-]+"
const mediaRange = new RegExp(`^${token}/${token}(?:[ \\t]*;[ \\t]*${token}=(?:${token}|"(?:[^"\\\\]|\\\\.)*"))*$`)

/** The patterns for these repeat groups, and so need a limit on the text. No server takes a longer header. */
const LONGEST_FIELD = 65_536

/** RFC 9110, section 12.5.1. */
export function isMediaRange(text: string): boolean {
  return text.length <= LONGEST_FIELD && mediaRange.test(text)
}

function matching(pattern: RegExp): Format {
  return { type: 'string', validate: (text: string) => text.length <= LONGEST_FIELD && pattern.test(text) }
}

/** The bare items of RFC 8941, section 3.3. */
export const structuredFields: readonly [string, Format][] = [
  ['sf-integer', { type: 'number', validate: (value: number) => /^-?\d{1,15}$/.test(String(value)) }],
  ['sf-decimal', { type: 'number', validate: (value: number) => /^-?\d{1,12}(?:\.\d{1,3})?$/.test(String(value)) }],
  ['sf-string', matching(/^"(?:[ !#-[\]-~]|\\["\\])*"$/)],
  ['sf-token', matching(/^[A-Za-z*][\w!#$%&'*+.^`|~:/-]*$/)],
  ['sf-binary', matching(/^:[A-Za-z0-9+/]*={0,2}:$/)],
  ['sf-boolean', matching(/^\?[01]$/)],
]
