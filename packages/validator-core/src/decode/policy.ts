import type { UnknownKeys } from '../options/options.ts'

/** Where text comes from, which decides what blanks and commas mean. */
export type TextSource = 'field' | 'header' | 'other'

/** How one value is decoded. */
export interface Policy {
  /** Set when text is to be read as the types that the schema asks for. */
  readonly text: TextSource | undefined
  readonly defaults: boolean
  readonly unknownKeys: UnknownKeys
}

/** Stands for a value that counts as not sent. */
export const ABSENT: unique symbol = Symbol('absent')
