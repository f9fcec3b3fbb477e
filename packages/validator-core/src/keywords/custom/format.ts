import { code, ensure } from '../../engines/code.ts'
import { SchemaError } from '../../errors/schema-error.ts'
import type { Format } from '../../formats/format.ts'
import type { Keyword } from '../../graph/model.ts'
import { NUMERIC, STRING } from '../../json/type-set.ts'
import { isObject, type JsonObject } from '../../json/values.ts'
import { compilePattern, type Pattern } from '../../patterns/pattern.ts'
import { isAsyncFunction } from '../../support/promises.ts'
import { settled } from './settled.ts'

type Test = (value: unknown, context: unknown) => unknown

export interface CustomFormat extends Pick<Format, 'type' | 'compare'> {
  readonly name: string
  readonly isAsync: boolean
  readonly test: Test | Pattern
}

export function readCustomFormat(name: string, definition: unknown): CustomFormat {
  const refuse = (reason: string): never => {
    throw new SchemaError(`The format "${name}" ${reason}`)
  }
  const isLongForm = isObject(definition) && !(definition instanceof RegExp)
  const { type = 'string', validate, compare, async }: JsonObject = isLongForm ? definition : { validate: definition }
  if (type !== 'string' && type !== 'number') return refuse('must have the type "string" or "number".')
  if (compare !== undefined && typeof compare !== 'function') return refuse('has a "compare" that is no function.')
  const test = readTest(validate, refuse)
  const isAsync = typeof test === 'function' && (async === true || isAsyncFunction(test))
  return { name, type, isAsync, test, compare: compare as Format['compare'] }
}

function readTest(validate: unknown, refuse: (reason: string) => never): Test | Pattern {
  if (validate === true) return () => true
  if (typeof validate === 'function') return validate as Test
  if (validate instanceof RegExp) return compilePattern(validate.source, validate.flags)
  if (typeof validate !== 'string') return refuse('must be a RegExp, a function, or an object with one as "validate".')
  try {
    return compilePattern(validate)
  } catch (error) {
    return refuse(`is a broken pattern. ${(error as Error).message}.`)
  }
}

export function customFormatKeyword({ name, type, isAsync, test }: CustomFormat): Keyword<CustomFormat> {
  const keyword = { name: 'format', appliesTo: type === 'string' ? STRING : NUMERIC, isAsync, read: () => undefined }
  if (typeof test !== 'function') {
    return {
      ...keyword,
      interpret: (_, place, run) => test.test(String(place.value)) || run.fail(place, { format: name }),
      generate: (_, { value }, generator) => ensure(code`${generator.constant(test.tuned())}.test(String(${value}))`),
    }
  }
  return {
    ...keyword,
    interpret(_, place, run) {
      if (run.stage === 'start-up') return run.assume()
      const call = (): unknown => test(place.value, run.context)
      if (!isAsync) return Boolean(settled(call(), `format "${name}"`)) || run.fail(place, { format: name })
      const answer = run.ask(test, String(place.value), async () => call())
      return answer === undefined || Boolean(answer.outcome) || run.fail(place, { format: name })
    },
  }
}
