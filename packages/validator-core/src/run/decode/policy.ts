import { CONVERTS, DESCRIBES_OBJECTS, HAS_DEFAULT, PREPARES, type Traits } from '../../base/graph/traits.ts'
import type { ReadOnly, UnknownKeys } from '../../base/options/options.ts'

/** Where text comes from, which decides what blanks, commas and repeated keys mean. */
export type TextSource = 'query' | 'form' | 'path' | 'header' | 'cookie' | 'other'

/** How a part arrives: as text, or already typed. */
export type Arrival = TextSource | 'typed'

/** How one value is decoded. */
export interface Policy {
  /** Fields get their brackets nested, and of headers only the declared ones are kept. A lone value is `'typed'`. */
  readonly arrival: Arrival
  /** Set when text is to be read as the types that the schema asks for. */
  readonly text: TextSource | undefined
  readonly defaults: boolean
  readonly unknownKeys: UnknownKeys
  readonly readOnly?: ReadOnly | undefined
  /** This is the walk after the verdict, which only applies conversions such as `decode: 'date'`. */
  readonly converts?: true
}

/** Changes nothing but what `transform` and its like ask for. */
export const AS_SENT: Policy = { arrival: 'typed', text: undefined, defaults: false, unknownKeys: 'schema' }

export const CONVERTING: Policy = { ...AS_SENT, converts: true }

/** Stands for a value that counts as not sent. */
export const ABSENT: unique symbol = Symbol('absent')

export function isFields(source: Arrival | undefined): boolean {
  return source === 'query' || source === 'form'
}

/** The traits of the schemas under which a policy can change a value that is not text. */
export function workOf({ defaults, unknownKeys, converts }: Policy): Traits {
  if (converts) return CONVERTS
  return PREPARES | (defaults ? HAS_DEFAULT : 0) | (unknownKeys === 'schema' ? 0 : DESCRIBES_OBJECTS)
}
