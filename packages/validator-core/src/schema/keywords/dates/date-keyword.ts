import type { Interpreter, Params } from '../../../base/graph/interpreter.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { NUMERIC, STRING } from '../../../base/json/type-set.ts'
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
      const isWellFormed = reader.assertsFormats ? textTest(siblingFormat(reader)) : undefined
      if (isWellFormed === undefined) return check
      return {
        ...check,
        passes: (sent, run) =>
          (typeof sent === 'string' && !isWellFormed(sent, run.context)) || check.passes(sent, run),
      }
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

/** How a format of text tells its own, provided that it can do so at once. */
export function textTest(
  format: ReturnType<typeof lookUpFormat>,
): ((text: string, context?: unknown) => boolean) | undefined {
  if (format?.type !== 'string') return undefined
  if ('validate' in format) return (text) => format.validate(text as never)
  const { test, isAsync } = format
  if (typeof test !== 'function') return (text) => test.test(text)
  return isAsync ? undefined : (text, context) => Boolean(format.takesContext ? test(text, context) : test(text))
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
