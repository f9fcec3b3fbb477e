import type { SchemaError } from '../../base/errors/schema-error.ts'
import { isObject } from '../../base/json/values.ts'
import { type Dialect, officialDialect, vocabularyName, withVocabularies } from './dialect.ts'
import type { Document } from './documents.ts'
import { forWantOf } from './resource.ts'
import { resolveUri, splitFragment } from './uri.ts'

interface Surroundings {
  /** The dialect that holds if the schema names none. */
  readonly inherited: Dialect
  readonly documents: ReadonlyMap<string, Document>
  /** An unknown `$schema` is a mistake, and not a reason to go on with the inherited dialect. */
  readonly mustBeKnown: boolean
  mistake(reason: string): SchemaError
}

/** The dialect that a `$schema` names: a standard one, or a registered meta-schema's choice of vocabularies. */
export function chooseDialect(name: unknown, surroundings: Surroundings, seen: readonly unknown[] = []): Dialect {
  const { inherited, documents, mustBeKnown, mistake } = surroundings
  if (typeof name !== 'string' || seen.includes(name)) return inherited
  const official = officialDialect(name)
  if (official !== undefined) return official

  const uri = resolveUri('', splitFragment(name)[0])
  const meta = documents.get(uri)?.schema
  if (!isObject(meta)) {
    if (!mustBeKnown) return inherited
    const fix = 'Name draft-04, draft-06, draft-07, 2019-09 or 2020-12, or add the meta-schema to "schemas".'
    throw forWantOf(uri, mistake(`Unknown dialect "${name}". ${fix}`))
  }
  const base = chooseDialect(meta.$schema, surroundings, [...seen, name])
  if (!isObject(meta.$vocabulary)) return base
  for (const [vocabulary, isRequired] of Object.entries(meta.$vocabulary)) {
    if (isRequired && !vocabularyName(vocabulary)) {
      throw mistake(`The dialect requires the unknown vocabulary "${vocabulary}".`)
    }
  }
  return withVocabularies(base, Object.keys(meta.$vocabulary).map(vocabularyName))
}
