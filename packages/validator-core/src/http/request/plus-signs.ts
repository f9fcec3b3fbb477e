// In a query or a form, `+` stands for a space. So `?since=2026-01-01T00:00:00+02:00` arrives with a space in it.

import type { Finding } from '../../base/graph/interpreter.ts'
import { haveSamePath } from '../../base/graph/place.ts'
import { isPlainObject, mapValues } from '../../base/json/values.ts'
import type { Checker, Failed } from '../../validator/stages/outcome.ts'

const ADVICE = ' (a "+" must be sent as %2B)'

const BLIND_TO_SPACES = ['minLength', 'maxLength', 'additionalProperties', 'unevaluatedProperties']

/** Adds advice to the findings about text that would have passed with plus signs for its spaces. */
export function explainPlusSigns(failed: Failed, checker: Checker, fields: unknown, context: unknown): Failed {
  return failed.findings.some(isSuspect) ? withAdvice(failed, checker, fields, context) : failed
}

function isSuspect({ place: { value }, authored, keyword }: Finding): boolean {
  if (typeof value !== 'string' || !value.includes(' ') || BLIND_TO_SPACES.includes(keyword)) return false
  return !authored || keyword === 'standardSchema'
}

function withAdvice(failed: Failed, checker: Checker, fields: unknown, context: unknown): Failed {
  const suspects = failed.findings.filter(isSuspect)
  const texts = suspects.map(({ place }) => place.value as string)
  let remaining: readonly Finding[]
  try {
    const retried = checker.run(withPlusSigns(fields, texts), context)
    if (retried.state === 'waiting' && !checker.isAsync) return failed
    remaining = retried.state === 'failed' ? retried.findings : []
  } catch {
    // A check that throws on text which nobody sent must not turn the 400 into a 500.
    return failed
  }
  const isMended = (finding: Finding): boolean =>
    suspects.includes(finding) && !remaining.some(({ place }) => haveSamePath(place, finding.place))
  const findings = failed.findings.map((each) => (isMended(each) ? { ...each, message: each.message + ADVICE } : each))
  return { state: 'failed', findings }
}

/** A field may hold more than the text at fault, as a comma list does. */
function withPlusSigns(value: unknown, texts: readonly string[]): unknown {
  if (typeof value === 'string') return texts.some((text) => value.includes(text)) ? value.replaceAll(' ', '+') : value
  if (Array.isArray(value)) return value.map((item) => withPlusSigns(item, texts))
  return isPlainObject(value) ? mapValues(value, (each) => withPlusSigns(each, texts)) : value
}
