import type { Located } from './references.ts'

/** The schemas of a conjunction that apply to every item of an array. */
export type ItemSchemas<Schemas> = Schemas extends readonly [Located<infer Schema, infer Root>, ...infer Rest]
  ? Schema extends { items: infer Item }
    ? [Located<Item, Root>, ...ItemSchemas<Rest>]
    : ItemSchemas<Rest>
  : []

/** A tuple's description, the same for both of its spellings. */
export interface Tuple {
  prefix: readonly unknown[]
  rest: unknown
  minItems: number
  maxItems: number
  root: unknown
}

/** The first tuple that a conjunction describes, or `undefined`. */
export type TupleOf<Schemas> = Schemas extends readonly [Located<infer Schema, infer Root>, ...infer Rest]
  ? Schema extends { prefixItems: infer Prefix }
    ? Described<Schema, Prefix, 'items', Root>
    : Schema extends { items: infer Prefix extends readonly unknown[] }
      ? Described<Schema, Prefix, 'additionalItems', Root>
      : TupleOf<Rest>
  : undefined

// A prefix of unknown length has no positions to go by, and says nothing of where the rest begins.
type Described<Schema, Prefix, RestKeyword extends string, Root> = {
  prefix: Prefix extends readonly unknown[] ? Prefix : []
  rest: Prefix extends readonly [] | readonly [unknown, ...unknown[]]
    ? Schema extends Record<RestKeyword, infer Rest>
      ? Rest
      : true
    : true
  minItems: Limit<Schema, 'minItems', 0>
  maxItems: Limit<Schema, 'maxItems', never>
  root: Root
}

type Limit<Schema, Keyword extends string, Otherwise> =
  Schema extends Record<Keyword, infer Count extends number> ? (number extends Count ? Otherwise : Count) : Otherwise
