import type { Interpreter } from '../../../base/graph/interpreter.ts'
import { childPlace, type Place } from '../../../base/graph/place.ts'
import { childAt } from '../../../base/json/pointer.ts'
import { isContainer, isObject } from '../../../base/json/values.ts'
import type { KeywordIssue } from '../../../base/options/extensions.ts'
import { type OwnMessage, ownMessage } from './message.ts'

/** Reports what a user's keyword answered. `message` is the one from its definition, if any. */
export function reportOutcome(
  outcome: unknown,
  keyword: string,
  message: OwnMessage | undefined,
  place: Place,
  run: Interpreter,
): boolean {
  const issues = issuesOf(outcome, keyword)
  if (!run.isExplaining) return issues.length === 0
  return run.every(issues, ({ path, params, message: given }) => {
    const worded = ownMessage(given) ?? message
    return run.report({
      place: (path ?? []).reduce(
        (parent: Place, key) => childPlace(parent, key, childAt(parent.value, `${key}`)),
        place,
      ),
      keyword,
      params: { ...params },
      message: worded?.message ?? `must pass the "${keyword}" check`,
      authored: worded?.authored,
      translations: worded?.translations,
    })
  })
}

export function issuesOf(outcome: unknown, keyword: string): readonly KeywordIssue[] {
  if (!outcome) return [{}]
  if (typeof outcome === 'string') return [{ message: outcome }]
  if (Array.isArray(outcome) && outcome.every(isObject)) return outcome
  if (!isContainer(outcome)) return []
  throw new TypeError(`The keyword "${keyword}" returned an object. Return a boolean, a message or an array of issues.`)
}

/** Ajv's synchronous keywords leave their issues on the function, where they must be taken before its next call. */
export function takeAjvErrors(check: object): readonly KeywordIssue[] | undefined {
  const { errors } = check as { errors?: unknown }
  if (!Array.isArray(errors) || errors.length === 0) return undefined
  Object.assign(check, { errors: null })
  return errors
}

/** Ajv's async keywords throw their issues. Any other error is the server's. */
export function unwrapAjvErrors(thrown: unknown): readonly KeywordIssue[] | false {
  if (!isObject(thrown) || thrown.ajv !== true || !Array.isArray(thrown.errors)) throw thrown
  return thrown.errors.length > 0 && thrown.errors
}
