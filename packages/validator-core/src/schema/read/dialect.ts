import type { Keyword } from '../../base/graph/keyword.ts'
import type { Draft } from '../../base/options/options.ts'
import { remember } from '../../base/support/remember.ts'
import { type DialectName, registry, type Vocabulary } from '../keywords/registry.ts'
import type { PlacedDoubt } from './section.ts'

export interface Entry {
  readonly keyword: Keyword
  readonly vocabulary: Vocabulary
  /** Rules run in the order of their ranks. */
  readonly rank: number
}

/** The keywords in force in a schema, and the few ways in which drafts differ beyond their keywords. */
export interface Dialect {
  readonly draft: Draft | undefined
  readonly keywords: ReadonlyMap<string, Entry>
  readonly idKeyword: 'id' | '$id'
  /** Until 2019-09, whatever stands beside `$ref` is ignored. */
  readonly refStandsAlone: boolean
  /** The meta-schema asks for formats to be asserted, whatever the options say. */
  readonly demandsFormats: boolean
  /** A meta-schema chose the vocabularies, so a standard keyword that is missing was left out on purpose. */
  readonly isCustom: boolean
  /** Says that this dialect only stands in for a `$schema` that is unknown. */
  readonly guessed?: PlacedDoubt
}

const dialects = new Map<DialectName, Dialect>()

export function dialectOf(draft: Draft | undefined): Dialect {
  const name = draft ?? 'lenient'
  return remember(dialects, name, () => ({
    draft,
    keywords: new Map(
      registry
        .filter(({ drafts }) => drafts.includes(name))
        .flatMap(({ vocabulary, keywords }) => keywords.map((keyword) => ({ keyword, vocabulary })))
        .map((entry, rank) => [entry.keyword.name, { ...entry, rank }]),
    ),
    idKeyword: draft === 'draft-04' ? 'id' : '$id',
    refStandsAlone: draft?.startsWith('draft-') ?? false,
    demandsFormats: false,
    isCustom: false,
  }))
}

/** The dialect that a `$schema` names, if it is one of the standard's or OpenAPI's. */
export function officialDialect(uri: string): Dialect | undefined {
  const draft = /^https?:\/\/json-schema\.org\/(?:(draft-0[467])|draft\/(2019-09|2020-12))\/schema#?$/.exec(uri)
  if (draft !== null) return dialectOf((draft[1] ?? draft[2]) as Draft)
  if (uri.startsWith('https://spec.openapis.org/oas/3.1/dialect/')) return dialectOf('2020-12')
  return /^https?:\/\/json-schema\.org\/schema#?$/.test(uri) ? dialectOf(undefined) : undefined
}

/** The name of a standard vocabulary, from its URI. */
export function vocabularyName(uri: string): string | undefined {
  return /^https:\/\/json-schema\.org\/draft\/(?:2019-09|2020-12)\/vocab\/([a-z-]+)$/.exec(uri)?.[1]
}

export function withVocabularies(base: Dialect, names: readonly (string | undefined)[]): Dialect {
  const enabled = new Set(['core', 'extra', 'steering', ...names])
  if (enabled.has('format-annotation') || enabled.has('format-assertion')) enabled.add('format')
  if (base.draft === '2019-09' && enabled.has('applicator')) enabled.add('unevaluated')
  return {
    ...base,
    keywords: new Map([...base.keywords].filter(([, { vocabulary }]) => enabled.has(vocabulary))),
    demandsFormats: enabled.has('format-assertion'),
    isCustom: true,
  }
}
