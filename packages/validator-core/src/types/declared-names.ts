import type { StandardTypedV1 } from '@standard-schema/spec'
import type { Conjunction, KeysOf, Stated } from './conjunction.ts'
import type { AnyDerived } from './derived.ts'
import type { Resolve, RootOf } from './references.ts'

/**
 * What `pick` and `omit` take for a list of names: only those that the schema declares, in any of its branches. A list
 * or a schema whose names the types do not show is left to the check at start-up.
 */
export type KnownNames<Names extends readonly string[], Schema, Options> = string extends Names[number]
  ? Names
  : Names[number] extends KnownName<Schema, Options>
    ? Names
    : readonly KnownName<Schema, Options>[]

type KnownName<Schema, Options> = OrAnyName<NamesIn<Schema, Schema, Options, never>>

type OrAnyName<Names> = [Names] extends [never] ? string : Names extends string | number ? `${Names}` : never

type NamesIn<Schema, Root, Options, Followed> = 0 extends 1 & Schema
  ? string
  : Schema extends StandardTypedV1
    ? KeysOf<Extract<StandardTypedV1.InferInput<Schema>, Record<string, unknown>>>
    : Schema extends { static: infer Type; params: unknown[] } | { '~unsafe': infer Type }
      ? KeysOf<Type>
      : Schema extends
            | { patternProperties: unknown }
            | { $merge: unknown }
            | { $patch: unknown }
            | { $dynamicRef: unknown }
        ? string
        : OwnNames<Schema> | NamesLeft<Schema> | IncludedNames<Schema, RootOf<Schema, Root>, Options, Followed>

type OwnNames<Schema> =
  | KeysOf<Stated<Schema, 'properties'> | Dependencies<Schema>>
  | Listed<Stated<Schema, 'required'> | ValuesOf<Dependencies<Schema>>>
  | Stated<Stated<Schema, 'discriminator'>, 'propertyName'>

type NamesLeft<Schema> = Schema extends AnyDerived
  ? Left<
      NamesIn<Schema['~derived']['source'], Schema['~derived']['source'], Schema['~derived']['options'], never>,
      Schema['~derived']['change']
    >
  : never

type Left<Names, Change> = Change extends { pick: infer Picked }
  ? Names & Listed<Picked>
  : Change extends { omit: infer Omitted }
    ? Exclude<Names, string extends Listed<Omitted> ? never : Listed<Omitted>>
    : Names

type IncludedNames<Schema, Root, Options, Followed> =
  | NamesInEach<Subschemas<Schema>, Root, Options, Followed>
  | (Schema extends { $ref: infer Reference extends string }
      ? [Reference, Root] extends Followed
        ? never
        : NamesAt<Resolve<Reference, Root, Options>, Options, Followed | [Reference, Root]>
      : never)

type NamesInEach<Schema, Root, Options, Followed> = Schema extends object
  ? NamesIn<Schema, Root, Options, Followed>
  : never

// A reference that the types cannot follow gives the schema `true`.
type NamesAt<Target, Options, Followed> = Target extends Conjunction
  ? Target['~schema'] extends true
    ? string
    : NamesIn<Target['~schema'], Target['~root'], Options, Followed>
  : never

type Subschemas<Schema> =
  | Listed<Stated<Schema, 'allOf'> | Stated<Schema, 'anyOf'> | Stated<Schema, 'oneOf'>>
  | Stated<Schema, 'then'>
  | Stated<Schema, 'else'>
  | Exclude<ValuesOf<Dependencies<Schema>>, readonly unknown[]>

type Dependencies<Schema> =
  Stated<Schema, 'dependencies'> | Stated<Schema, 'dependentRequired'> | Stated<Schema, 'dependentSchemas'>

type Listed<List> = List extends readonly unknown[] ? List[number] : never

type ValuesOf<Record> = Record extends unknown ? Record[keyof Record] : never
