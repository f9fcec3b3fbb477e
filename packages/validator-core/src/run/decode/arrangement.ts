/** A step before decoding that puts fields or headers into the form that the schema describes. */
export type Arrangement = FieldArrangement | HeaderArrangement

export interface FieldArrangement {
  readonly of: 'fields'
  arrange(sent: unknown): unknown
  /** Flat fields are left as they are, unless this is true of one of their keys. */
  rearranges(key: string): boolean
}

export interface HeaderArrangement {
  readonly of: 'headers'
  arrange(sent: unknown): unknown
  /** The names that are picked, as the schema spells them. */
  readonly names: readonly string[]
  /** Headers that match a pattern are picked too. */
  readonly hasPatterns: boolean
  find(headers: unknown, lowerCaseName: string): unknown
}
