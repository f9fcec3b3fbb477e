// RFC 3339, section 5.6. The patterns fix every field's place and range, so the rest reads digits by position.
const date = '\\d\\d\\d\\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])'
const hour = '(?:[01]\\d|2[0-3])'
const minute = '[0-5]\\d'
const clock = `${hour}:${minute}:(?:[0-5]\\d|60)(?:\\.\\d+)?`
const localClock = `${hour}:${minute}(?::[0-5]\\d(?:\\.\\d+)?)?`
const offset = `(?:[Zz]|[+-]${hour}:${minute})`
const isoOffset = `(?:[Zz]|[+-]${hour}(?::?${minute})?)?`

const datePattern = new RegExp(`^${date}$`)
const timePattern = new RegExp(`^${clock}${offset}$`)
const isoTimePattern = new RegExp(`^${clock}${isoOffset}$`)
const dateTimePattern = new RegExp(`^${date}[Tt]${clock}${offset}$`)
const isoDateTimePattern = new RegExp(`^${date}[Tt ]${clock}${isoOffset}$`)
const localTimePattern = new RegExp(`^${localClock}$`)
const localDateTimePattern = new RegExp(`^${date}[Tt]${localClock}$`)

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

/** What `<input type="time">` sends: no offset, and seconds only if its `step` asks for them. */
export function isLocalTime(text: string): boolean {
  return localTimePattern.test(text)
}

/** What `<input type="datetime-local">` sends. */
export function isLocalDateTime(text: string): boolean {
  return localDateTimePattern.test(text) && dayExists(text)
}

/** A name in the runtime's copy of the IANA database. Newer runtimes take offsets too, which are no names. */
export function isTimeZone(text: string): boolean {
  try {
    return /^[a-z][\w/+-]{1,63}$/i.test(text) && Boolean(new Intl.DateTimeFormat('en', { timeZone: text }))
  } catch {
    return false
  }
}

/** Minutes from midnight UTC to the well-formed time at `start`. Its offset can push the result into another day. */
export function utcMinuteOf(text: string, start: number): number {
  const local = twoDigitsAt(text, start) * 60 + twoDigitsAt(text, start + 3)
  for (let index = Math.max(start + 'HH:MM'.length, text.length - '+HH:MM'.length); index < text.length; index++) {
    const sign = text[index]
    if (sign !== '+' && sign !== '-') continue
    const minutes = text.length - index > '+HH'.length ? twoDigitsAt(text, text.length - 2) : 0
    const ahead = twoDigitsAt(text, index + 1) * 60 + minutes
    return sign === '-' ? local + ahead : local - ahead
  }
  return local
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
  return twoDigitsAt(text, start + 6) < 60 || (utcMinuteOf(text, start) + 1) % minutesPerDay === 0
}

export function twoDigitsAt(text: string, index: number): number {
  const zero = 0x30
  return (text.charCodeAt(index) - zero) * 10 + text.charCodeAt(index + 1) - zero
}
