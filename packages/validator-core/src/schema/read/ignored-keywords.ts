// What to say of the keys in a schema that check nothing.

import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { typesOf } from '../../base/graph/node.ts'
import type { Reader } from '../../base/graph/reader.ts'
import { typesByName } from '../../base/json/type-set.ts'
import { isObject, type JsonObject } from '../../base/json/values.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import { registry } from '../keywords/registry.ts'
import type { Dialect, Entry } from './dialect.ts'

/** Annotations of other tools. None of them says which values are valid, so ignoring one leaves nothing unchecked. */
const FOREIGN_ANNOTATIONS = new Set(
  [
    // Editors.
    'markdownDescription enumDescriptions markdownEnumDescriptions enumItemLabels enumDetails enumSortTexts',
    'defaultSnippets deprecationMessage markdownDeprecationMessage patternErrorMessage completionDetail doNotSuggest',
    'suggestSortText allowComments allowTrailingCommas allowsComments allowsTrailingCommas editPresentation scope',
    'fileMatch firstProperty',
    // Form builders.
    'enumNames enumTitles enum_titles propertyOrder defaultProperties',
    // Code generators.
    'tsType tsEnumNames javaType javaName javaEnumNames javaInterfaces existingJavaType',
    // Documentation. Zod writes `id`, which only draft-04 reads.
    'id comment $comments $deprecated $version version links private meta:enum',
  ].flatMap((names) => names.split(' ')),
)

export function doubtUnknownKeyword(
  name: string,
  dialect: Dialect,
  custom: ReadonlyMap<string, Entry>,
  reader: Reader,
): void {
  // Extensions start with "x-". Libraries mark their own metadata with "~".
  if (name.startsWith('x-') || name.startsWith('~')) return
  const value = reader.schema[name]
  const looksLikeProperty = isObject(value) && (value.type ?? value.$ref) !== undefined
  if (!looksLikeProperty && (FOREIGN_ANNOTATIONS.has(name) || /^(?:@|\/\/|_comment|_meta)/.test(name))) return

  const groups = registry.filter(({ keywords }) => keywords.some((keyword) => keyword.name === name))
  if (groups.length > 0 && name !== 'id') {
    if (dialect.isCustom) return
    const drafts = groups.flatMap((group) => group.drafts).filter((draft) => draft !== 'lenient')
    const reason = `"${name}" is not a keyword of ${dialect.draft ?? '2020-12'}, only of ${drafts.join(', ')}. Change "$schema" or the keyword.`
    // Whoever turns strict mode off expects unknown keys to be ignored, but not one of the standard's.
    reader.doubt({ code: 'GATEPOST_OTHER_DRAFT', reason, isStrict: reader.settings.strict !== false })
  } else if (reader.settings.strict) {
    const hint = suggestion(name, [...dialect.keywords.keys(), ...custom.keys()])
    const fallback = looksLikeProperty
      ? ' If it names a property, put it under "properties".'
      : ' Remove it, prefix it with "x-", or define it with the "keywords" option.'
    const reason = `Unknown keyword "${name}".${(name !== 'id' && hint) || fallback}`
    reader.doubt({ code: 'GATEPOST_UNKNOWN_KEYWORD', reason, isStrict: true })
  }
}

export function doubtIgnoredSiblings(names: readonly string[], reader: Reader): void {
  reader.later(() => {
    // A `type` that only repeats the target's is common, and leaves nothing unchecked.
    const stated = [reader.schema.type]
      .flat()
      .reduce((all: number, name) => all | (typesByName.get(name as string) ?? 0), 0)
    const lost = names.filter((name) => name !== 'type' || (typesOf(reader.node) & ~stated) !== 0)
    if (lost[0] === undefined) return
    const listed = lost.map((name) => `"${name}"`).join(', ')
    const reason = `Beside "$ref", ${reader.draft} ignores ${listed}. Move the "$ref" into an "allOf", or use a later draft.`
    reader.at(lost[0]).doubt({ code: 'GATEPOST_REF_SIBLINGS', reason })
  })
}

/** Bounds and patterns pass any value of another type, so `maxLength` says nothing of a list or a number. */
const LIMIT = /^(?:min|max|exclusiveM|multipleOf$|pattern$)/

const LIMITS_BY_TYPE = new Map<unknown, string>([
  ['string', 'Text has "minLength", "maxLength" and "pattern".'],
  ['array', 'A list has "minItems" and "maxItems", and "items" for what it holds.'],
  ['object', 'An object has "minProperties" and "maxProperties".'],
  ...['number', 'integer'].map((type) => [type, 'A number has "minimum" and "maximum".'] as const),
])

export function findIdleLimit({ assertions, source }: SchemaNode): { name: string; reason: string } | undefined {
  const { type, decode } = source as JsonObject
  const types = typesByName.get(type as string)
  // `decode: 'bigint'` applies the bounds on numbers to digits.
  if (types === undefined || decode === 'bigint') return undefined
  for (let index = 0; index < assertions.length; index++) {
    const { appliesTo, name } = assertions[index] as Rule
    if (appliesTo & types || !LIMIT.test(name)) continue
    return {
      name,
      reason: `"${name}" checks nothing of the type "${type}". ${LIMITS_BY_TYPE.get(type) ?? 'Remove it.'}`,
    }
  }
  return undefined
}
