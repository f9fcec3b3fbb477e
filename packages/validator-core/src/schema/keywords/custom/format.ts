import { code, ensure } from '../../../base/code/code.ts'
import { SchemaError } from '../../../base/errors/schema-error.ts'
import type { Format } from '../../../base/formats/format.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { NUMERIC, STRING } from '../../../base/json/type-set.ts'
import { isObject, type JsonObject } from '../../../base/json/values.ts'
import { compilePattern, type Pattern } from '../../../base/patterns/pattern.ts'
import { isAsyncFunction, settled } from '../../../base/support/promises.ts'
import { takesAtMost } from './parameters.ts'

type Test = (value: unknown, context?: unknown) => unknown

export interface CustomFormat extends Pick<Format, 'type' | 'compare'> {
  readonly name: string
  readonly isAsync: boolean
  readonly test: Test | Pattern
  /** A bare function gets none, as its second parameter may be its own options, like that of validator.js's `isUUID`. */
  readonly takesContext: boolean
}

/** Checks one entry of the `formats` option. A pattern is left as it is, since compiling one that no schema uses is waste. */
export function checkFormat(
  name: string,
  definition: unknown,
): Omit<CustomFormat, 'test'> & { validate: Test | RegExp | string } {
  const isLongForm = isObject(definition) && !(definition instanceof RegExp)
  const {
    type = 'string',
    validate: given,
    compare,
    async,
  }: JsonObject = isLongForm ? definition : { validate: definition }
  const validate = given === true ? () => true : given
  if (type !== 'string' && type !== 'number') return refuse(name, 'must have the type "string" or "number".')
  if (compare !== undefined && typeof compare !== 'function') {
    return refuse(name, 'has a "compare" that is no function.')
  }
  if (typeof validate !== 'function' && typeof validate !== 'string' && !(validate instanceof RegExp)) {
    return refuse(name, 'must be a RegExp, a function, or an object with one as "validate".')
  }
  const isAsync = typeof validate === 'function' && (async === true || isAsyncFunction(validate))
  return {
    name,
    type,
    isAsync,
    validate: validate as Test,
    takesContext: isLongForm,
    compare: compare && ((one, other) => settled(compare(one, other), `"compare" of the format "${name}"`)),
  }
}

export function readCustomFormat(name: string, definition: unknown): CustomFormat {
  const { validate, ...format } = checkFormat(name, definition)
  if (typeof validate === 'function') return { ...format, test: validate }
  try {
    const test =
      typeof validate === 'string' ? compilePattern(validate) : compilePattern(validate.source, validate.flags)
    return { ...format, test }
  } catch (error) {
    return refuse(name, `is a broken pattern. ${(error as Error).message}.`)
  }
}

function refuse(name: string, reason: string): never {
  throw new SchemaError(`The format "${name}" ${reason}`)
}

export function customFormatKeyword({ name, type, isAsync, test, takesContext }: CustomFormat): Keyword<CustomFormat> {
  const keyword = { name: 'format', appliesTo: type === 'string' ? STRING : NUMERIC, isAsync, read: () => undefined }
  if (typeof test !== 'function') {
    return {
      ...keyword,
      interpret: (_, place, run) => test.test(String(place.value)) || run.fail(place, { format: name }),
      generate: (_, { value }, generator) => ensure(code`${generator.constant(test.tuned())}.test(String(${value}))`),
    }
  }
  const extension = `format "${name}"`
  const passes = (value: unknown): unknown => settled(test(value), extension)
  const generate: Keyword['generate'] = (_, { value }, generator) =>
    ensure(code`${generator.constant(passes)}(${value})`)
  return {
    ...keyword,
    callsUser: true,
    generate: isAsync || (takesContext && !takesAtMost(1, test)) ? undefined : generate,
    interpret(_, place, run) {
      if (run.stage === 'start-up') return run.assume()
      const call = (): unknown => (takesContext ? test(place.value, run.context) : test(place.value))
      if (!isAsync) return Boolean(settled(call(), extension)) || run.fail(place, { format: name })
      const answer = run.ask(test, String(place.value), async () => call())
      return answer === undefined || Boolean(answer.outcome) || run.fail(place, { format: name })
    },
  }
}
