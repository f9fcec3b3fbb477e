import type { Issue } from '../../base/errors/issue.ts'
import type { Finding } from '../../base/graph/interpreter.ts'
import { type JsonObject, member } from '../../base/json/values.ts'
import type { Localise, MessageMap } from '../../base/options/languages.ts'
import type { Settings } from '../../base/options/settings.ts'
import { discard, isPromise, settled } from '../../base/support/promises.ts'

/** An issue's message in a language. An author's own message is chosen among its translations, and never replaced. */
export function translate(issue: Issue, finding: Finding, language: string | undefined, settings: Settings): string {
  const { defaultLanguage = 'en', languages } = settings
  if (finding.authored) {
    const { translations = {} } = finding
    return inLanguage(translations, language) ?? inLanguage(translations, defaultLanguage) ?? issue.message
  }
  const catalogue = language === undefined ? undefined : languages?.[language]
  if (catalogue === undefined) return issue.message
  // Only a function for the keyword can tell bytes from characters.
  const isInBytes = finding.params.unit === 'byte' && issue.keyword.endsWith('Length')
  if (isInBytes && (typeof catalogue === 'function' || typeof catalogue[issue.keyword] !== 'function'))
    return issue.message
  return (typeof catalogue === 'function' ? localise(catalogue, issue) : lookUp(catalogue, issue)) ?? issue.message
}

/** A text in `pt` serves `pt-BR` too. */
function inLanguage(translations: Readonly<Record<string, string>>, tag = ''): string | undefined {
  return tag === '' ? undefined : (translations[tag] ?? inLanguage(translations, tag.replace(/-?[^-]*$/, '')))
}

/** ajv-i18n writes "undefined" for a param that an issue lacks. A message with a hole in it is worse than the English one. */
function localise(catalogue: Localise, issue: Issue): string | undefined {
  const error = { ...issue, instancePath: issue.pointer }
  const returned: unknown = catalogue([error])
  if (isPromise(returned)) discard(returned)
  const hasHole =
    error.message.includes('undefined') && !Object.values(issue.params).flat().map(toText).join().includes('undefined')
  return hasHole ? undefined : error.message
}

function lookUp(catalogue: MessageMap, issue: Issue): string | undefined {
  const entry = member(catalogue, issue.keyword) as string | ((issue: Issue) => string) | undefined
  if (typeof entry !== 'string') return settled(entry?.(issue), `message for "${issue.keyword}"`)
  return entry.replace(/\{(\w+)\}/g, (placeholder, name) => {
    const value = member(issue.params as JsonObject, name)
    return value === undefined ? placeholder : [value].flat().map(toText).join(', ')
  })
}

function toText(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value)
}
