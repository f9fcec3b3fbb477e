import { code, ensure } from '../../../base/code/code.ts'
import type { Interpreter } from '../../../base/graph/interpreter.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Place } from '../../../base/graph/place.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import type { DataContext, KeywordDefinition } from '../../../base/options/extensions.ts'
import { isAsyncFunction, settled } from '../../../base/support/promises.ts'
import { atStartUp } from './definition.ts'
import type { OwnMessage } from './message.ts'
import { issuesOf, reportOutcome, takeAjvErrors, unwrapAjvErrors } from './outcome.ts'
import { takesAtMost } from './parameters.ts'
import { dataContextOf, visitOf, watched } from './visit.ts'

interface Check {
  /** The user's function with the keyword's value and parent schema already bound. */
  readonly call: (data: unknown, dataContext?: DataContext) => unknown
  /** The user's own function. */
  readonly source: object
  /** It has no parameter for the data's context, which is slow to make and ties the verdict to a place. */
  readonly isBlind: boolean
}

/** How a definition's `validate` or `compile` judges values, if it has either. */
export function readCheck(
  name: string,
  definition: KeywordDefinition,
  value: unknown,
  message: OwnMessage | undefined,
  reader: Reader,
): Pick<Keyword<true>, 'isAsync' | 'readsSurroundings' | 'callsUser' | 'interpret' | 'generate'> | undefined {
  const check = bind(definition, value, reader)
  if (check === undefined) return undefined
  const { call, source, isBlind } = check
  const extension = `keyword "${name}"`
  const use = `${reader.node.origin.document}#${reader.node.origin.pointer} ${reader.node.origin.scope} ${name}`

  const outcomeOf = (returned: unknown): unknown => settled(returned, extension) || takeAjvErrors(source)
  function decide(place: Place, run: Interpreter): unknown {
    return outcomeOf(call(place.value, isBlind ? undefined : dataContextOf(place, run)))
  }
  function ask(place: Place, run: Interpreter): unknown {
    const visit = visitOf(use, value, place, run)
    const isDecoding = run.stage === 'decoding'
    const noteLookAround = (): void => {
      if (isDecoding) visit.sawUndecoded = true
    }
    // An answer that rests on values which have since been decoded is not good enough for the verdict.
    const answer = run.ask(visit, visit.sawUndecoded && !isDecoding ? 'again' : '', () =>
      Promise.resolve()
        .then(() => call(place.value, watched(dataContextOf(place, run), noteLookAround)))
        .catch(unwrapAjvErrors),
    )
    return answer === undefined || answer.outcome
  }

  const isAsync = definition.async === true || isAsyncFunction(source)
  const passes = (returned: unknown): boolean => returned === true || issuesOf(outcomeOf(returned), name).length === 0
  const generate: Keyword<true>['generate'] = (_, { value: data }, generator) =>
    ensure(code`${generator.constant(passes)}(${generator.constant(call)}(${data}))`)
  return {
    isAsync,
    readsSurroundings: isAsync || !isBlind,
    callsUser: true,
    generate: isBlind && !isAsync ? generate : undefined,
    interpret(_, place, run) {
      if (run.stage === 'start-up') return run.assume()
      const outcome = isAsync ? ask(place, run) : decide(place, run)
      return outcome === true || reportOutcome(outcome, name, message, place, run)
    },
  }
}

function bind(
  { validate, compile, schema: takesSchema }: KeywordDefinition,
  value: unknown,
  reader: Reader,
): Check | undefined {
  const { schema } = reader
  if (compile !== undefined) {
    const call = atStartUp(() => compile(value, schema), reader)
    return typeof call === 'function'
      ? { call: call as Check['call'], source: call, isBlind: takesAtMost(1, call) }
      : reader.refuse('The keyword\'s "compile" returned no function.')
  }
  if (validate === undefined) return undefined
  if (takesSchema === false)
    return { call: validate as Check['call'], source: validate, isBlind: takesAtMost(1, validate) }
  return {
    call: (data, context) => validate(value, data, schema, context as DataContext),
    source: validate,
    isBlind: takesAtMost(3, validate),
  }
}
