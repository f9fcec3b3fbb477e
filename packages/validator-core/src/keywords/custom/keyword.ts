import type { Interpreter, Keyword, Reader } from '../../graph/model.ts'
import { type Place, pathOf, rootOf } from '../../graph/place.ts'
import { toPointer } from '../../json/pointer.ts'
import { typeOf } from '../../json/type-set.ts'
import type { DataContext, KeywordDefinition } from '../../options/extensions.ts'
import { isAsyncFunction } from '../../support/promises.ts'
import { allOf } from '../applicators/all-of.ts'
import { typesOfDefinition } from './definition.ts'
import { reportOutcome, takeAjvErrors, unwrapAjvErrors } from './outcome.ts'
import { settled } from './settled.ts'

/** Says what is wrong with a keyword's value by its meta-schema, if anything is. */
export type MetaCheck = (value: unknown) => string | undefined

/** A user's function with the keyword's value and parent schema already bound. */
type Bound = (data: unknown, dataContext: DataContext) => unknown

/** Turns a user's definition into a keyword like the built-in ones. Each function it has becomes one rule. */
export function customKeyword(
  name: string,
  definition: KeywordDefinition,
  checkValue: MetaCheck | undefined,
): Keyword<never> {
  const appliesTo = typesOfDefinition(definition.type)
  const base = { name, appliesTo, read: () => undefined }
  return {
    ...base,
    isAsync: definition.async === true || isAsyncFunction(definition.validate),
    fromData: definition.$data ? `must pass the "${name}" check with the value at %` : undefined,
    read(value, reader) {
      const fault =
        typeOf(value) & typesOfDefinition(definition.schemaType)
          ? checkValue?.(value)
          : `must be of type ${definition.schemaType}`
      if (fault !== undefined) reader.refuse(`The keyword's value ${fault}.`)

      const { macro, before, after } = definition
      const convert = (hook: NonNullable<typeof before>) => (_: true, place: Place, run: Interpreter) =>
        settled(hook(value, place.value, reader.schema, dataContext(place, run)), `keyword "${name}"`)
      if (before) reader.apply({ ...base, prepare: convert(before) }, true)
      if (after) reader.apply({ ...base, convert: convert(after) }, true)
      if (macro)
        applyMacro(
          atStartUp(() => macro(value, reader.schema), reader),
          definition,
          reader,
        )
      const check = bindCheck(definition, value, reader)
      return check && reader.apply({ ...base, ...checking(name, definition, value, check) }, true)
    },
  }
}

function applyMacro(schema: unknown, { type }: KeywordDefinition, reader: Reader): void {
  // Written as a union, since drafts before 07 have no `if`.
  const guarded = type === undefined ? schema : { anyOf: [{ allOf: [{ type }, schema] }, { not: { type } }] }
  reader.apply(allOf, [reader.subschema('same', guarded)])
}

interface Check {
  readonly call: Bound
  /** The user's own function. */
  readonly source: object
}

function bindCheck(
  { validate, compile, schema: takesSchema }: KeywordDefinition,
  value: unknown,
  reader: Reader,
): Check | undefined {
  if (compile !== undefined) {
    const call = atStartUp(() => compile(value, reader.schema), reader)
    return typeof call === 'function'
      ? { call, source: call }
      : reader.refuse('The keyword\'s "compile" returned no function.')
  }
  if (validate === undefined) return undefined
  if (takesSchema === false) return { call: validate as Bound, source: validate }
  return { call: (data, context) => validate(value, data, reader.schema, context), source: validate }
}

function checking(
  name: string,
  definition: KeywordDefinition,
  value: unknown,
  check: Check,
): Pick<Keyword<true>, 'isAsync' | 'interpret'> {
  const isAsync = definition.async === true || isAsyncFunction(check.source)
  const message = messageOf(definition, value)
  return {
    isAsync,
    interpret(_, place, run) {
      if (run.stage === 'start-up') return run.assume()
      const call = (): unknown => check.call(place.value, dataContext(place, run))
      if (!isAsync) {
        const outcome = settled(call(), `keyword "${name}"`)
        return outcome === true || reportOutcome(outcome || takeAjvErrors(check.source), name, message, place, run)
      }
      // A key and its value share a path, as `propertyNames` sees it, so text is part of the question.
      const question = JSON.stringify([pathOf(place), typeof place.value === 'string' && place.value])
      const answer = run.ask(check, question, () => Promise.resolve().then(call).catch(unwrapAjvErrors))
      return answer === undefined || reportOutcome(answer.outcome, name, message, place, run)
    },
  }
}

function messageOf({ message, error }: KeywordDefinition, schema: unknown): string | undefined {
  if (message !== undefined) return typeof message === 'function' ? message(schema) : message
  return typeof error?.message === 'function' ? String(error.message({ schema })) : error?.message
}

function dataContext(place: Place, { context }: Interpreter): DataContext {
  const path = pathOf(place)
  return {
    path,
    instancePath: toPointer(path),
    parentData: place.parent?.value,
    parentDataProperty: path.at(-1),
    rootData: rootOf(place).value,
    context,
  }
}

function atStartUp<Result>(call: () => Result, reader: Reader): Result {
  try {
    return call()
  } catch (error) {
    return reader.refuse(`The keyword refused its value: ${error instanceof Error ? error.message : String(error)}`)
  }
}
