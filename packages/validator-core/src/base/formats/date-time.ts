// RFC 3339, section 5.6. The patterns fix every field's place and range, so the rest reads digits by position.
const date = '\\d\\d\\d\\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])'
const hour = '(?:[01]\\d|2[0-3])'
const minute = '[0-5]\\d'
const clock = `${hour}:${minute}:(?:[0-5]\\d|60)(?:\\.\\d+)?`
const offset = `(?:[Zz]|[+-]${hour}:${minute})`
const isoOffset = `(?:[Zz]|[+-]${hour}(?::?${minute})?)?`

const datePattern = new RegExp(`^${date}$`)
const timePattern = new RegExp(`^${clock}${offset}$`)
const isoTimePattern = new RegExp(`^${clock}${isoOffset}$`)
const dateTimePattern = new RegExp(`^${date}[Tt]${clock}${offset}$`)
const isoDateTimePattern = new RegExp(`^${date}[Tt ]${clock}${isoOffset}$`)

/** Where the time starts in a date-time. */
export const timeStart = 'YYYY-MM-DDT'.length
const minutesPerDay = 24 * 60

export function isDate(text: string): boolean {
  return datePattern.test(text) && dayExists(text)
}

export function isTime(text: string): boolean {
  return timePattern.test(text) && secondExists(text, 0)
}

export function isIsoTime(text: string): boolean {
  return isoTimePattern.test(text) && secondExists(text, 0)
}

export function isDateTime(text: string): boolean {
  return dateTimePattern.test(text) && dayExists(text) && secondExists(text, timeStart)
}

export function isIsoDateTime(text: string): boolean {
  return isoDateTimePattern.test(text) && dayExists(text) && secondExists(text, timeStart)
}

/** Minutes from midnight UTC to a well-formed time. Its offset can push the result into the day before or after. */
export function utcMinuteOf(time: string): number {
  const local = twoDigitsAt(time, 0) * 60 + twoDigitsAt(time, 3)
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(time) ?? []
  const ahead = Number(hours) * 60 + Number(minutes)
  return sign === '-' ? local + ahead : local - ahead
}

function dayExists(text: string): boolean {
  const day = twoDigitsAt(text, 8)
  if (day <= 28) return true
  const month = twoDigitsAt(text, 5)
  if (month === 2) return day === 29 && isLeapYear(twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2))
  return day <= 30 || !(month === 4 || month === 6 || month === 9 || month === 11)
}

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
}

/** Only the last minute of a UTC day can have a leap second. */
function secondExists(text: string, start: number): boolean {
  return twoDigitsAt(text, start + 6) < 60 || (utcMinuteOf(text.slice(start)) + 1) % minutesPerDay === 0
}

function twoDigitsAt(text: string, index: number): number {
  const zero = 0x30
  return (text.charCodeAt(index) - zero) * 10 + text.charCodeAt(index + 1) - zero
}
