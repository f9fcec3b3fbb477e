const DAY = 86_400_000
const YEAR_10000 = 253_402_300_800_000
const ZERO = 48

const { toJSON, toISOString } = Date.prototype

/** What `toJSON` gives for an ordinary `Date` from 1970 to 9999, and else nothing. V8's own takes ten times as long. */
export function isoText(date: Date): string | undefined {
  if (date.toJSON !== toJSON || date.toISOString !== toISOString) return undefined
  const time = date.getTime()
  if (!(time >= 0 && time < YEAR_10000)) return undefined
  const days = Math.floor(time / DAY)
  const milliseconds = (time - days * DAY) | 0
  const seconds = (milliseconds / 1000) | 0

  // Counted from 1 March of year 0, so that leap days come last in their year, their century and their 400 years.
  const quarterDays = 4 * (days + 719_468) + 3
  const century = (quarterDays / 146_097) | 0
  const inCentury = (quarterDays % 146_097) | 3
  const dayOfYear = (inCentury % 1461) >> 2
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0
  const year = 100 * century + ((inCentury / 1461) | 0) + (sinceMarch < 10 ? 0 : 1)
  const month = ((sinceMarch + 2) % 12) + 1
  const day = dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1

  // One call makes a flat string, where joining pieces would leave V8 to flatten them later.
  // biome-ignore format: one line for each field
  return String.fromCharCode(
    digit(year / 1000), digit(year / 100), digit(year / 10), digit(year), 0x2d,
    digit(month / 10), digit(month), 0x2d,
    digit(day / 10), digit(day), 0x54,
    digit(seconds / 36_000), digit(seconds / 3600), 0x3a,
    digit((seconds % 3600) / 600), digit(seconds / 60), 0x3a,
    digit((seconds % 60) / 10), digit(seconds), 0x2e,
    digit(milliseconds / 100), digit(milliseconds / 10), digit(milliseconds), 0x5a,
  )
}

/** The character code of a number's last digit before the point. */
function digit(value: number): number {
  return ZERO + ((value | 0) % 10)
}
