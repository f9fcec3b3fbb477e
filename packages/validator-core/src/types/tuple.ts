import type { Conjunction } from './conjunction.ts'
import type { Settings } from './settings.ts'
import type { Value } from './value.ts'

/** A tuple's description, the same for both of its spellings. */
export interface Tuple {
  prefix: readonly unknown[]
  rest: unknown
  minItems: number
  maxItems: number
  root: unknown
}

/** The tuple that a schema describes, or `undefined`. */
export type TupleOf<Schema, Root> = Schema extends { prefixItems: unknown }
  ? Described<Schema, Schema['prefixItems'], 'items', Root>
  : Schema extends { items: readonly unknown[] }
    ? Described<Schema, Schema['items'], 'additionalItems', Root>
    : undefined

/** The outermost tuple that a conjunction describes, or `undefined`. */
export type CommonTuple<List extends Conjunction, Found = undefined> = true extends List['~empty']
  ? Found
  : CommonTuple<List['~next'], TupleOf<List['~schema'], List['~root']> extends infer Own extends Tuple ? Own : Found>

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

/** TypeScript works out a tuple's items at once, so a recursive one would never end. `Open` holds those being built. */
export type TupleValue<Shape extends Tuple, Using extends Settings, Open> = Shape extends Open
  ? unknown[]
  : Positions<Shape, Shape['prefix'], Using, Open | Shape>

type Positions<
  Shape extends Tuple,
  Prefix,
  Using extends Settings,
  Open,
  Items extends unknown[] = [],
  Before extends unknown[] = [],
  Optional = false,
> = Before['length'] extends Shape['maxItems']
  ? Items
  : Prefix extends readonly [infer Schema, ...infer Rest]
    ? true extends Optional | (Before['length'] extends Shape['minItems'] ? true : false)
      ? Positions<
          Shape,
          Rest,
          Using,
          Open,
          [...Items, Value<Schema, Shape['root'], Using, Open>?],
          [...Before, 0],
          true
        >
      : Positions<Shape, Rest, Using, Open, [...Items, Value<Schema, Shape['root'], Using, Open>], [...Before, 0]>
    : [Shape['rest']] extends [false]
      ? Items
      : [...Items, ...Value<Shape['rest'], Shape['root'], Using, Open>[]]
