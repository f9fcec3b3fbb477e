import { code, ensure, lines } from '../../base/code/code.ts'
import { type DataPointer, parseDataPointer } from '../../base/graph/data-pointer.ts'
import type { Finding, Interpreter, Params } from '../../base/graph/interpreter.ts'
import type { Keyword } from '../../base/graph/keyword.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import type { Place } from '../../base/graph/place.ts'
import type { Reader } from '../../base/graph/reader.ts'
import { isObject, mapValues } from '../../base/json/values.ts'
import { compileUntrustedPattern } from '../../base/patterns/untrusted.ts'
import { remember } from '../../base/support/remember.ts'
import { doubtTarget } from './data-target.ts'

/** Compiling is costly, so one request may supply only this many different patterns. */
const MOST_PATTERNS = 8

/** The params that say nothing of the value that was sent for a keyword. */
const HARMLESS_PARAMS = ['comparison', 'i', 'j']

interface DataReference {
  readonly pointer: DataPointer
  check(place: Place, run: Interpreter): boolean
}

/** Nothing for a pass. A failure has no message unless the keyword's author gave one. */
type SentCheck = (
  sent: unknown,
  place: Place,
  run: Interpreter,
) => (Pick<Finding, 'params'> & Partial<Finding>) | undefined

export function isDataReference(value: unknown): value is { $data: unknown } {
  return isObject(value) && value.$data !== undefined && Object.keys(value).length === 1
}

/** A keyword as it is when its value comes from the data. It passes while that value is absent. */
export function withValueFromData(keyword: Keyword): Keyword<DataReference> {
  const { name, judgeBy } = keyword
  return {
    name,
    appliesTo: keyword.appliesTo,
    isAsync: keyword.isAsync ?? false,
    readsSurroundings: true,
    read(reference, reader) {
      const text = String((reference as { $data: unknown }).$data)
      const pointer =
        parseDataPointer(text) ?? reader.refuse('Expected a JSON Pointer, or a relative one such as "1/min".')
      doubtTarget(pointer, reader)
      const message = (keyword.fromData ?? '').replace('%', () => text)
      const judge = name === 'pattern' ? bySentPattern(text) : directly(keyword, bySentValue(keyword, text, reader))
      const check: DataReference['check'] = (place, run) => {
        if (run.stage === 'start-up') return run.assume()
        const sent = pointer.find(place)
        const failure = sent === undefined ? undefined : judge(sent, place, run)
        return failure === undefined || run.report({ place, keyword: name, message, ...failure })
      }
      return { pointer, check }
    },
    interpret: ({ check }, place, run) => check(place, run),
    generate:
      judgeBy &&
      (({ pointer, check }, subject, generator) => {
        const sent = generator.variable()
        const direct = code`${generator.constant(judgeBy)}(${sent}, ${subject.value})`
        const inFull = code`${generator.constant(check)}(${subject.place}, ${generator.freshRun()})`
        return lines([
          code`const ${sent} = ${pointer.generate(subject, generator)};`,
          ensure(code`${sent} === undefined || (${direct} ?? ${inFull})`),
        ])
      }),
  }
}

/** Spares reading the value like a schema's, where the keyword can do without. Its params then never vary. */
function directly({ judgeBy }: Keyword, inFull: SentCheck): SentCheck {
  let params: Params | undefined
  return (sent, place, run) => {
    const passes = judgeBy?.(sent, place.value)
    if (passes === undefined) return inFull(sent, place, run)
    if (passes) return undefined
    if (run.isExplaining) params ??= inFull(sent, place, run)?.params
    return { params: { ...params } }
  }
}

function bySentValue(keyword: Keyword, pointer: string, reader: Reader): SentCheck {
  return (sent, place, run) => {
    const trials = run.once(reader, () => new Map<unknown, SchemaNode | null>())
    const node = remember(
      trials,
      sent,
      () => (typeof sent === 'bigint' ? trialWithBigint(keyword, sent, reader) : reader.trial(keyword, sent)) ?? null,
    )
    if (node === null || (!keyword.isAsync && node.rules.some((rule) => rule.keyword.isAsync))) {
      // While decoding goes on, it may be text that has yet to become a number.
      return run.stage === 'decoding' ? undefined : { params: {} }
    }
    if (run.test(node, place)) return undefined
    const [finding] = run.isExplaining ? run.rehearse(node, place) : []
    if (finding?.authored) return finding
    // The limit was submitted, so the pointer to it stands in its place.
    return {
      params: mapValues(finding?.params ?? {}, (value, name) => (HARMLESS_PARAMS.includes(name) ? value : pointer)),
    }
  }
}

/** A schema may not hold a bigint, so the keyword reads the nearest number, and a bound then gets the exact value. */
function trialWithBigint(keyword: Keyword, sent: bigint, reader: Reader): SchemaNode | undefined {
  const isBound = /imum$/.test(keyword.name)
  const node = reader.trial(keyword, isBound ? Number(sent) : sent)
  const exact = (rule: Rule): Rule => (typeof rule.operand === 'number' ? { ...rule, operand: sent } : rule)
  return node && isBound ? { ...node, assertions: node.assertions.map(exact) } : node
}

function bySentPattern(pointer: string): SentCheck {
  return (sent, { value }, run) => {
    const seen = run.once(bySentPattern, () => new Map<unknown, { test(text: string): boolean } | undefined>())
    if (!seen.has(sent) && seen.size < MOST_PATTERNS && typeof sent === 'string') {
      seen.set(sent, compileUntrustedPattern(sent))
    }
    return seen.get(sent)?.test(value as string) ? undefined : { params: { pattern: pointer } }
  }
}
