import { isObject, isPlainObject, type JsonObject } from '../json/values.ts'
import type { Checker, Outcome } from '../pipeline/outcome.ts'

/** A parser makes only plain data of text, so an instance or an object with methods is an upload. */
export function isFile(value: unknown): boolean {
  return (
    isObject(value) && (!isPlainObject(value) || Object.values(value).some((member) => typeof member === 'function'))
  )
}

/**
 * Keeps the files that some parsers put among a form's fields out of the checks, and hands them on as they are.
 * One under a name that the schema declares is checked, or a client could pass it off as that field.
 */
export function leavingFilesAlone(checker: Checker, declaredNames: ReadonlySet<string>): Checker {
  return {
    isAsync: checker.isAsync,
    run(body, context) {
      const entries = isPlainObject(body) ? Object.entries(body) : []
      const files = new Map(entries.filter(([name, value]) => !declaredNames.has(name) && [value].flat().some(isFile)))
      if (files.size === 0) return checker.run(body, context)
      const fields = Object.fromEntries(entries.filter(([name]) => !files.has(name)))
      return withFiles(checker.run(fields, context), Object.fromEntries(files))
    },
  }
}

function withFiles(outcome: Outcome, files: JsonObject): Outcome {
  if (outcome.state === 'waiting') return { ...outcome, resume: () => withFiles(outcome.resume(), files) }
  if (outcome.state === 'failed' || !isPlainObject(outcome.value)) return outcome
  return { state: 'passed', value: { ...files, ...outcome.value } }
}
