import { SchemaError } from '../../base/errors/schema-error.ts'
import type { Settings } from '../../base/options/settings.ts'
import { checkDefinition } from '../keywords/custom/definition.ts'
import { customKeyword, type MetaCheck } from '../keywords/custom/keyword.ts'
import { dialectOf, type Entry } from './dialect.ts'

const NO_KEYWORDS: ReadonlyMap<string, Entry> = new Map()

/** Ajv must be told of these, so lists that were made for it name them. They go on working. */
const NEVER_ANNOTATIONS = /^(?:discriminator|nullable|default|errorMessage|collectionFormat|[$~].*)$/

/** The user's keywords run after the built-in ones. They may replace one of our extras, but none of the standard's. */
export function customKeywords(
  { keywords }: Settings,
  metaCheck: (metaSchema: unknown, name: string) => MetaCheck,
): ReadonlyMap<string, Entry> {
  if (keywords === undefined) return NO_KEYWORDS
  const entries = new Map<string, Entry>()
  for (const definition of keywords.map(checkDefinition)) {
    const hasEffect = Object.values(definition).some((value) => typeof value === 'function')
    for (const name of [definition.keyword].flat()) {
      const vocabulary = dialectOf(undefined).keywords.get(name)?.vocabulary
      const isStandard = vocabulary !== undefined && vocabulary !== 'extra' && vocabulary !== 'steering'
      const isOnlyNamed = !hasEffect && vocabulary !== undefined
      if (isOnlyNamed && (isStandard || NEVER_ANNOTATIONS.test(name) || entries.has(name))) continue
      const replacesAnnotation = vocabulary !== undefined && entries.get(name)?.vocabulary === 'core'
      if (isStandard || (entries.has(name) && !replacesAnnotation)) {
        throw new SchemaError(`The keyword "${name}" is already defined. Choose another name.`)
      }
      const checkValue = definition.metaSchema === undefined ? undefined : metaCheck(definition.metaSchema, name)
      entries.set(name, {
        keyword: customKeyword(name, definition, checkValue),
        // Like `title`, an annotation may stand beside an old draft's `$ref`.
        vocabulary: hasEffect ? 'extra' : 'core',
        rank: Number.MAX_SAFE_INTEGER,
      })
    }
  }
  return entries
}
