import type { Issue } from '../errors/issue.ts'
import type { Finding } from '../graph/model.ts'
import { type JsonObject, member } from '../json/values.ts'
import type { Catalogue } from '../options/languages.ts'
import type { Settings } from '../options/settings.ts'

/** An issue's message in a language. An author's own message is chosen among its translations, and never replaced. */
export function translate(issue: Issue, finding: Finding, language: string | undefined, settings: Settings): string {
  const { defaultLanguage = 'en', languages } = settings
  if (finding.authored)
    return (
      finding.translations?.[language ?? defaultLanguage] ?? finding.translations?.[defaultLanguage] ?? issue.message
    )
  const catalogue = language === undefined ? undefined : languages?.[language]
  return catalogue === undefined ? issue.message : lookUp(catalogue, issue)
}

function lookUp(catalogue: Catalogue, issue: Issue): string {
  if (typeof catalogue === 'function') {
    const error = { ...issue, instancePath: issue.pointer }
    catalogue([error])
    return error.message
  }
  const entry = member(catalogue, issue.keyword) as string | ((issue: Issue) => string) | undefined
  if (typeof entry !== 'string') return entry?.(issue) ?? issue.message
  return entry.replace(/\{(\w+)\}/g, (placeholder, name) => {
    const value = member(issue.params as JsonObject, name)
    return value === undefined
      ? placeholder
      : [value]
          .flat()
          .map((each) => (typeof each === 'object' ? JSON.stringify(each) : each))
          .join(', ')
  })
}
