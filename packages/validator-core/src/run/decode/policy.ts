import type { UnknownKeys } from '../../base/options/options.ts'

/** Where text comes from, which decides what blanks and commas mean. */
export type TextSource = 'field' | 'header' | 'other'

/** How a part arrives: as text from one of several places, or already typed. */
export type Arrival = 'query' | 'form' | 'path' | 'header' | 'other' | 'typed'

/** How one value is decoded. */
export interface Policy {
  readonly arrival?: Arrival
  /** Set when text is to be read as the types that the schema asks for. */
  readonly text: TextSource | undefined
  readonly defaults: boolean
  readonly unknownKeys: UnknownKeys
}

/** Stands for a value that counts as not sent. */
export const ABSENT: unique symbol = Symbol('absent')
