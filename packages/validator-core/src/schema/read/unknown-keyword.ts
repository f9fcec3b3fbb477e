import { isObject } from '../../base/json/values.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import { registry } from '../keywords/registry.ts'
import type { Dialect } from './dialect.ts'

/** Why a key is no keyword, and the likely fix. Nothing if it may stand in a schema all the same. */
export function explainUnknownKeyword(
  name: string,
  value: unknown,
  dialect: Dialect,
  customNames: Iterable<string>,
): string | undefined {
  // Extensions start with "x-". Libraries mark their own metadata with "~".
  if (name.startsWith('x-') || name.startsWith('~')) return undefined
  const group = registry.find(({ keywords }) => keywords.some((keyword) => keyword.name === name))
  if (group !== undefined) {
    if (dialect.isCustom) return undefined
    const drafts = group.drafts.filter((draft) => draft !== 'lenient').join(', ')
    return `"${name}" is not a keyword of ${dialect.draft ?? '2020-12'}, only of ${drafts}. Change "$schema" or the keyword.`
  }
  const looksLikeProperty = isObject(value) && (value.type ?? value.$ref) !== undefined
  const fallback = looksLikeProperty
    ? ' If it names a property, put it under "properties".'
    : ' Remove it, prefix it with "x-", or define it with the "keywords" option.'
  return `Unknown keyword "${name}".${suggestion(name, [...dialect.keywords.keys(), ...customNames]) || fallback}`
}
