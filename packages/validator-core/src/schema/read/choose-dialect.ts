import { isObject } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { type Dialect, officialDialect, vocabularyName, withVocabularies } from './dialect.ts'
import type { Document } from './documents.ts'
import { mistake, withMissingDocument } from './resource.ts'
import { resolveUri, splitFragment } from './uri.ts'

interface Surroundings {
  /** The dialect that holds if the schema names none. */
  readonly inherited: Dialect
  readonly documents: ReadonlyMap<string, Document>
  readonly strict: Settings['strict']
  /** A reference asked for the schema. One that is only being searched for ids may have any `$schema`. */
  readonly isNeeded: boolean
  /** Where the `$schema` stands. */
  readonly document: string
  readonly pointer: string
}

/** The dialect that a `$schema` names: a standard one, or a registered meta-schema's choice of vocabularies. */
export function chooseDialect(name: unknown, surroundings: Surroundings, seen: readonly unknown[] = []): Dialect {
  const { inherited, documents, strict, isNeeded, document, pointer } = surroundings
  if (typeof name !== 'string' || seen.includes(name)) return inherited
  const official = officialDialect(name)
  if (official !== undefined) return official

  const uri = resolveUri('', splitFragment(name)[0])
  const meta = documents.get(uri)?.schema
  if (!isObject(meta)) {
    const fix = 'Name draft-04, draft-06, draft-07, 2019-09 or 2020-12, or add the meta-schema to "schemas".'
    const reason = `Unknown dialect "${name}". ${fix}`
    if (isNeeded && strict === true) throw withMissingDocument(uri, mistake(reason, document, pointer))
    if (!strict) return inherited
    return { ...inherited, guessed: { code: 'GATEPOST_UNKNOWN_DIALECT', reason, document, pointer } }
  }
  const base = chooseDialect(meta.$schema, surroundings, [...seen, name])
  if (!isObject(meta.$vocabulary)) return base
  for (const [vocabulary, isRequired] of Object.entries(meta.$vocabulary)) {
    if (isRequired && !vocabularyName(vocabulary)) {
      throw mistake(`The dialect requires the unknown vocabulary "${vocabulary}".`, document, pointer)
    }
  }
  return withVocabularies(base, Object.keys(meta.$vocabulary).map(vocabularyName))
}
