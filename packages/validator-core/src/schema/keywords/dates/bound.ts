import { parseInstant } from '../../../base/formats/instant.ts'
import type { Validation } from '../../../base/graph/interpreter.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { quote } from '../../../base/json/quote.ts'
import type { Settings } from '../../../base/options/settings.ts'
import { settled } from '../../../base/support/promises.ts'

/** A bound can come from the data, and a natural-language parser is slow on long text. */
const LONGEST_BOUND = 200

export interface DateBound {
  /** As the author wrote it. */
  readonly written: string | number
  readonly isRelative: boolean
  /** Epoch milliseconds. A relative bound is worked out once for each validation. */
  instant(run: Validation): number
}

/** Epoch milliseconds of ISO text or of a timestamp. NaN, which fails every comparison, for anything else. */
export function instantOf(value: unknown): number {
  if (typeof value === 'string') return parseInstant(value) ?? Number.NaN
  return typeof value === 'number' ? new Date(value).getTime() : Number.NaN
}

export function readDateBound(value: unknown, reader: Reader): DateBound {
  const fixed = instantOf(value)
  const written = value as string | number
  if (!Number.isNaN(fixed)) return { written, isRelative: false, instant: () => fixed }

  const { settings } = reader
  const isReadable =
    typeof value === 'string' &&
    value.length <= LONGEST_BOUND &&
    !Number.isNaN(relative(value, now(settings), settings))
  if (!isReadable) {
    const other = settings.parseDate
      ? 'text that "parseDate" reads'
      : 'with the "parseDate" option, any text that it reads'
    reader.refuse(`${quote(value)} is no date. Expected ISO text, a timestamp, "now", or ${other}.`)
  }
  const bound: DateBound = {
    written,
    isRelative: true,
    instant: (run) =>
      run.once(bound, () =>
        relative(
          value,
          run.once(now, () => now(settings)),
          settings,
        ),
      ),
  }
  return bound
}

function now(settings: Settings): number {
  return Number(settled(settings.now?.(), 'option "now"') ?? Date.now())
}

function relative(text: string, present: number, { parseDate }: Settings): number {
  if (text === 'now') return present
  return Number(settled(parseDate?.(text, new Date(present)), 'option "parseDate"') ?? Number.NaN)
}
