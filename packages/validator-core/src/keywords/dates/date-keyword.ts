import type { Format } from '../../formats/format.ts'
import type { Interpreter, Keyword, Params, Reader } from '../../graph/model.ts'
import { NUMERIC, STRING } from '../../json/type-set.ts'
import { lookUpFormat } from '../any/format.ts'

export interface DateCheck {
  readonly params: Params
  readonly message: string
  passes(value: string | number, run: Interpreter): boolean
}

/** A keyword on ISO text and timestamps. A value that is no date fails, unless `format` already says so. */
export function dateKeyword(
  name: string,
  read: (value: unknown, reader: Reader) => DateCheck,
  fromData?: string,
): Keyword<DateCheck, string | number> {
  return {
    name,
    appliesTo: STRING | NUMERIC,
    fromData,
    read(value, reader) {
      const check = read(value, reader)
      const format = reader.assertsFormats ? siblingFormat(reader) : undefined
      if (format?.type !== 'string' || !('validate' in format)) return check
      const isMalformed = (sent: unknown): boolean =>
        typeof sent === 'string' && !(format as Format).validate(sent as never)
      return { ...check, passes: (sent, run) => check.passes(sent, run) || isMalformed(sent) }
    },
    interpret: ({ passes, params, message }, place, run) =>
      run.stage === 'start-up'
        ? run.assume()
        : passes(place.value, run) || run.report({ place, keyword: name, params: { ...params }, message }),
  }
}

export function siblingFormat(reader: Reader): ReturnType<typeof lookUpFormat> {
  const name = reader.sibling('format')
  return typeof name === 'string' ? lookUpFormat(name, reader) : undefined
}

export type Comparison = '<' | '<=' | '>' | '>='

export const wordings: Record<Comparison, string> = {
  '<': 'must be before',
  '<=': 'must not be after',
  '>': 'must be after',
  '>=': 'must not be before',
}

/** Whether the difference between a value and its bound satisfies a comparison. NaN never does. */
export function satisfies(difference: number, comparison: Comparison): boolean {
  return difference === 0 ? comparison.endsWith('=') : comparison.startsWith('<') ? difference < 0 : difference > 0
}
