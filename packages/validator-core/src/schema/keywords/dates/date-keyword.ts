import { code, ensure } from '../../../base/code/code.ts'
import type { Params, Validation } from '../../../base/graph/interpreter.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { NUMERIC, STRING } from '../../../base/json/type-set.ts'
import { lookUpFormat } from '../any/format.ts'
import { instantOf } from './bound.ts'

export interface DateCheck {
  readonly params: Params
  readonly message: string
  /** What a value looks like, for a client that sent no date at all. */
  readonly form?: DateForm | undefined
  /** It asks for the time or the caller's context. Otherwise generated code calls `passes` without a `run`. */
  readonly needsRun?: boolean
  passes(value: string | number, run: Validation): boolean
}

export interface DateForm {
  readonly description: string
  fits(value: string | number): boolean
}

export const anyDate: DateForm = {
  description: 'a date such as 2024-03-25 or 2024-03-25T14:30:00Z',
  fits: (value) => !Number.isNaN(instantOf(value)),
}

/** A keyword on ISO text and timestamps. A value that is no date fails, unless `format` already says so. */
export function dateKeyword(
  name: string,
  read: (value: unknown, reader: Reader) => DateCheck,
  fromData?: string,
): Keyword<DateCheck, string | number> {
  const fixed: Keyword<DateCheck, string | number> = {
    name,
    appliesTo: STRING | NUMERIC,
    fromData,
    read(value, reader) {
      const check = unlessMalformed(read(value, reader), reader)
      return reader.apply(check.needsRun ? withRun : fixed, check)
    },
    interpret({ passes, params, message, form }, place, run) {
      if (run.stage === 'start-up') return run.assume()
      if (passes(place.value, run)) return true
      const isNoDate = run.isExplaining && form?.fits(place.value) === false
      const cause = isNoDate ? `, as ${form.description}` : ''
      return run.report({ place, keyword: name, params: { ...params }, message: message + cause })
    },
    generate: ({ passes }, { value }, generator) => ensure(code`${generator.constant(passes)}(${value})`),
  }
  const withRun: typeof fixed = {
    ...fixed,
    needsRun: true,
    generate: ({ passes }, { value }, generator) => ensure(code`${generator.constant(passes)}(${value}, run)`),
  }
  return fixed
}

function unlessMalformed(check: DateCheck, reader: Reader): DateCheck {
  const format = reader.assertsFormats ? siblingFormat(reader) : undefined
  const isWellFormed = textTest(format)
  if (isWellFormed === undefined) return check
  const { passes } = check
  if (format !== undefined && 'validate' in format) {
    return { ...check, passes: (sent, run) => passes(sent, run) || (typeof sent === 'string' && !isWellFormed(sent)) }
  }
  // The user's `compare` is not to see text that the user's format refuses.
  return {
    ...check,
    needsRun: true,
    passes: (sent, run) => (typeof sent === 'string' && !isWellFormed(sent, run.context)) || passes(sent, run),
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
  return difference === 0 ? comparison[1] === '=' : comparison[0] === '<' ? difference < 0 : difference > 0
}
