import * as extensions from './extensions.ts'
import * as json from './json-bodies.ts'
import type { RouteKind } from './kind.ts'
import { severalParts } from './several-parts.ts'
import * as text from './text-parts.ts'

export const kinds = {
  pagination: text.pagination,
  'blank-fields': text.blankFields,
  brackets: text.brackets,
  'comma-lists': text.commaLists,
  'path-params': text.pathParams,
  headers: text.headers,
  cookies: text.cookies,
  form: text.form,
  charset: json.charset,
  'nested-defaults': json.nestedDefaults,
  'conditional-defaults': json.conditionalDefaults,
  'tagged-union': json.taggedUnion,
  'nullable-unions': json.nullableUnions,
  strip: json.strip,
  'strip-all-of': json.stripUnderAllOf,
  records: json.recordList,
  transform: extensions.transform,
  conversions: extensions.conversions,
  'date-keywords': extensions.dateKeywords,
  'data-references': extensions.dataReferences,
  'own-keyword': extensions.ownKeyword,
  'several-parts': severalParts,
} satisfies Record<string, RouteKind>

export type KindName = keyof typeof kinds

export const kindNames = Object.keys(kinds) as KindName[]

export type Validity = 'valid' | 'invalid'

export const validities: Validity[] = ['valid', 'invalid']
