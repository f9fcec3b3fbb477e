import { parseDataPointer } from '../graph/data-pointer.ts'
import type { Interpreter, Keyword, Reader, SchemaNode } from '../graph/model.ts'
import type { Place } from '../graph/place.ts'
import { isObject, mapValues } from '../json/values.ts'
import { compileUntrustedPattern } from '../patterns/pattern.ts'
import { remember } from '../support/remember.ts'

/** Compiling is costly, so one request may supply only this many different patterns. */
const MOST_PATTERNS = 8

type Check = (place: Place, run: Interpreter) => boolean

export function isDataReference(value: unknown): value is { $data: unknown } {
  return isObject(value) && value.$data !== undefined && Object.keys(value).length === 1
}

/** A keyword as it is when its value comes from the data. It passes while that value is absent. */
export function withValueFromData(keyword: Keyword): Keyword<Check> {
  return {
    name: keyword.name,
    appliesTo: keyword.appliesTo,
    isAsync: keyword.isAsync ?? false,
    read(reference, reader) {
      const pointer = String((reference as { $data: unknown }).$data)
      const find =
        parseDataPointer(pointer) ?? reader.refuse('Expected a JSON Pointer, or a relative one such as "1/min".')
      const message = (keyword.fromData ?? '').replace('%', () => pointer)
      const passes =
        keyword.name === 'pattern' ? matchesSentPattern(pointer) : passesWithSentValue(keyword, pointer, reader)
      return (place, run) => {
        if (run.stage !== 'checking') return run.assume()
        const sent = find(place)
        const params = sent === undefined ? undefined : passes(sent, place, run)
        return (
          params === undefined || (params !== false && run.report({ place, keyword: keyword.name, params, message }))
        )
      }
    },
    interpret: (check, place, run) => check(place, run),
  }
}

/** `undefined` for a pass, false for a failure that needs no report, or else the params to report. */
type SentCheck = (sent: unknown, place: Place, run: Interpreter) => Record<string, unknown> | false | undefined

function passesWithSentValue(keyword: Keyword, pointer: string, reader: Reader): SentCheck {
  return (sent, place, run) => {
    const node = remember(
      run.once(reader, () => new Map<unknown, SchemaNode | null>()),
      sent,
      () => reader.trial(keyword, sent) ?? null,
    )
    if (node === null || (!keyword.isAsync && node.rules.some((rule) => rule.keyword.isAsync))) return {}
    // A missing property is reported at its own key, as ever.
    if (keyword.name === 'required') return run.check(node, place) && undefined
    if (run.test(node, place)) return undefined
    const [finding] = run.isExplaining ? run.rehearse(node, place) : []
    // The limit was submitted, so the pointer to it stands in its place.
    return mapValues(finding?.params ?? {}, (value, name) =>
      ['comparison', 'i', 'j'].includes(name) ? value : pointer,
    )
  }
}

function matchesSentPattern(pointer: string): SentCheck {
  return (sent, { value }, run) => {
    const seen = run.once(matchesSentPattern, () => new Map<unknown, { test(text: string): boolean } | undefined>())
    if (!seen.has(sent) && seen.size < MOST_PATTERNS && typeof sent === 'string')
      seen.set(sent, compileUntrustedPattern(sent))
    return seen.get(sent)?.test(value as string) ? undefined : { pattern: pointer }
  }
}
