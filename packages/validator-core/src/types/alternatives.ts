import type { Located, Resolve, RootOf } from './references.ts'
import type { Settings } from './settings.ts'

/** Schemas that all apply to one value. */
export type Conjunction = readonly Located[]

/**
 * Multiplies out `$ref`, `allOf`, `anyOf`, `oneOf` and `nullable` into a union of conjunctions, so that a keyword in one
 * subschema (`required`, say) meets its partner in another. Spreading a union into a tuple does the multiplying.
 */
export type Alternatives<Schemas, Using extends Settings, Followed = never> = Schemas extends readonly [
  infer First,
  ...infer Rest,
]
  ? [...ExpandAt<First, Using, Followed>, ...Alternatives<Rest, Using, Followed>]
  : []

type ExpandAt<Place, Using extends Settings, Followed> =
  Place extends Located<infer Schema, infer Root> ? Expand<Schema, Root, Using, Followed> : never

type Expand<Schema, Root, Using extends Settings, Followed> = 0 extends 1 & Schema
  ? []
  : Schema extends false
    ? never
    : Schema extends object
      ? Null<Schema> | Applied<InForce<Schema, Root, Using>, RootOf<Schema, Root>, Using, Followed>
      : []

type Applied<Schema, Root, Using extends Settings, Followed> = [
  Located<Schema, Root>,
  ...Referenced<Schema, Root, Using, Followed>,
  ...(Schema extends { allOf: infer Branches } ? Alternatives<Each<Branches, Root>, Using, Followed> : []),
  ...(Schema extends { anyOf: readonly (infer Branch)[] } ? Expand<Branch, Root, Using, Followed> : []),
  ...(Schema extends { oneOf: readonly (infer Branch)[] } ? Expand<Branch, Root, Using, Followed> : []),
]

type Null<Schema> = Schema extends { nullable: infer Flag }
  ? true extends Flag
    ? [Located<{ type: 'null' }>]
    : never
  : never

// `Followed` ends a chain of references that comes back to its start without entering the value.
type Referenced<Schema, Root, Using extends Settings, Followed> = Schema extends {
  $ref: infer Reference extends string
}
  ? Reference extends Followed
    ? []
    : ExpandAt<Resolve<Reference, Root, Using['schemas']>, Using, Followed | Reference>
  : []

type Each<Schemas, Root> = { [Index in keyof Schemas]: Located<Schemas[Index], Root> }

/** Up to draft 7, the standard's keywords have no effect beside `$ref`. */
type InForce<Schema, Root, Using extends Settings> = Schema extends { $ref: string }
  ? [Extract<DialectOf<Root, Using>, `${string}draft-0${string}`>] extends [never]
    ? Schema
    : Pick<Schema, keyof Schema & ('$ref' | 'decode')>
  : Schema

type DialectOf<Root, Using extends Settings> = Root extends { $schema: infer Uri } ? Uri : Using['dialect']

/** The schemas that apply whichever branch matches: those reached through `$ref` and `allOf` alone. */
export type Unconditional<Place, Using extends Settings, Followed = never> =
  Place extends Located<infer Schema, infer Root>
    ? Reached<InForce<Schema, Root, Using>, RootOf<Schema, Root>, Using, Followed>
    : never

type Reached<Schema, Root, Using extends Settings, Followed> = 0 extends 1 & Schema
  ? never
  :
      | Schema
      | (Schema extends { allOf: readonly [unknown, ...unknown[]] }
          ? Unconditional<Located<Schema['allOf'][number], Root>, Using, Followed>
          : never)
      | (Schema extends { $ref: infer Reference extends string }
          ? Reference extends Followed
            ? never
            : Unconditional<Resolve<Reference, Root, Using['schemas']>, Using, Followed | Reference>
          : never)
