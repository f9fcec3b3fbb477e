import { isObject } from '../../base/json/values.ts'
import type { PerPart, RequestOptions } from '../../base/options/options.ts'
import { toSettings } from '../../base/options/settings.ts'
import { listDocuments } from '../../schema/read/documents.ts'
import { OTHER_PARTS } from '../../validator/part-policy.ts'

/**
 * Shared options with one route's laid over them. Schemas, formats, keywords, languages, limits
 * and settings by part add up; any other option replaces the shared one.
 *
 * @example
 * mergeOptions({ formats: { sku }, status: 422 }, { formats: { iban } }) // { formats: { sku, iban }, status: 422 }
 */
export function mergeOptions<Context>(
  shared: RequestOptions<Context>,
  own: RequestOptions<Context> | undefined,
): RequestOptions<Context> {
  if (own === undefined) return shared
  const settings = toSettings(own)
  const merged = { ...shared, ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)) }
  const has = (name: keyof RequestOptions): boolean => shared[name] !== undefined && own[name] !== undefined
  for (const name of ['formats', 'languages', 'limits'] as const) {
    if (has(name)) Object.assign(merged, { [name]: { ...shared[name], ...own[name] } })
  }
  for (const name of ['coerce', 'unknownKeys'] as const) {
    if (has(name) && isObject(own[name])) {
      Object.assign(merged, { [name]: { ...byPart(shared[name]), ...(own[name] as object) } })
    }
  }
  if (has('keywords')) merged.keywords = [...new Set([...(shared.keywords ?? []), ...(own.keywords ?? [])])]
  if (has('schemas')) {
    const documents = listDocuments(settings, listDocuments(toSettings(shared))).values()
    merged.schemas = Object.fromEntries([...documents].map(({ uri, schema }) => [uri, schema as object]))
  }
  return merged
}

function byPart(option: PerPart<unknown>): object {
  return isObject(option) ? option : { [OTHER_PARTS]: option }
}
