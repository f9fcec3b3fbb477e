import { isObject } from '../../base/json/values.ts'
import type { PerPart, RequestOptions } from '../../base/options/options.ts'
import { toSettings } from '../../base/options/settings.ts'
import { listDocuments } from '../../schema/read/documents.ts'
import { OTHER_PARTS } from '../../validator/part-policy.ts'

/** What each shared option was last merged into. */
const lastMerged = new WeakMap<object, object>()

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
  const has = (name: keyof RequestOptions): boolean =>
    shared[name] !== undefined && own[name] !== undefined && shared[name] !== own[name]
  const put = (name: keyof RequestOptions, sum: object): unknown =>
    Object.assign(merged, { [name]: reuse(shared[name] as object, sum) })

  for (const name of ['formats', 'languages', 'limits'] as const) {
    if (has(name)) put(name, { ...shared[name], ...own[name] })
  }
  for (const name of ['coerce', 'defaults', 'unknownKeys'] as const) {
    if (has(name) && isObject(own[name])) {
      Object.assign(merged, { [name]: { ...byPart(shared[name]), ...(own[name] as object) } })
    }
  }
  if (has('keywords')) put('keywords', [...new Set([...(shared.keywords ?? []), ...(own.keywords ?? [])])])
  if (has('schemas')) {
    const known = listDocuments(toSettings(shared))
    const all = listDocuments(settings, new Map(known))
    if (all.size === known.size) merged.schemas = shared.schemas
    else put('schemas', Object.fromEntries([...all.values()].map(({ uri, schema }) => [uri, schema])))
  }
  return merged
}

export function byPart(option: PerPart<unknown>): object {
  return isObject(option) ? option : { [OTHER_PARTS]: option }
}

/** Routes share what was read only if their options are the same objects, so an equal one is used again. */
function reuse(shared: object, sum: object): object {
  const entries = Object.entries(sum)
  const equals = (other: object | undefined): boolean =>
    other !== undefined &&
    Object.keys(other).length === entries.length &&
    entries.every(([key, value]) => Reflect.get(other, key) === value)
  const found = [shared, lastMerged.get(shared)].find(equals)
  if (found === undefined && typeof shared === 'object') lastMerged.set(shared, sum)
  return found ?? sum
}
