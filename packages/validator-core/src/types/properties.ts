import type { Conjunction, Unconditional } from './alternatives.ts'
import type { Stated } from './keywords.ts'
import type { Located } from './references.ts'
import type { Settings } from './settings.ts'

/** The names under `properties` in a conjunction. */
export type DeclaredNames<Schemas extends Conjunction> = NamesOf<Stated<Schemas, 'properties'>>

type NamesOf<Properties> = Properties extends unknown
  ? string extends keyof Properties
    ? never
    : `${keyof Properties & (string | number)}`
  : never

/** The names that a valid object always has: the required ones, and those that a default fills in. */
export type PresentNames<Schemas extends Conjunction, Using extends Settings> =
  | RequiredNames<Schemas[number]['schema']>
  | (Using['defaults'] extends true ? DefaultedNames<DeclaredNames<Schemas>, Schemas, Using> : never)

// Only a tuple shows that a name is listed: `('a' | 'b')[]` may hold neither.
type RequiredNames<Schema> = Schema extends { required: infer Names extends readonly [string, ...string[]] }
  ? string extends Names[number]
    ? never
    : Names[number]
  : never

type DefaultedNames<Name extends string, Schemas, Using extends Settings> = Name extends unknown
  ? HasDefault<Unconditional<PropertySchemas<Schemas, Name>, Using>> extends true
    ? Name
    : never
  : never

type HasDefault<Schemas> = [Schemas] extends [never]
  ? false
  : Schemas extends Conjunction
    ? [Exclude<Stated<Schemas, 'default'>, undefined>] extends [never]
      ? false
      : true
    : false

/** The schemas of a conjunction that describe one property. */
export type PropertySchemas<Schemas, Name extends string> = Name extends unknown
  ? Schemas extends readonly [Located<infer Schema, infer Root>, ...infer Rest]
    ? Schema extends { properties: Record<Name, infer Property> }
      ? [Located<Property, Root>, ...PropertySchemas<Rest, Name>]
      : PropertySchemas<Rest, Name>
    : []
  : never

/** The schemas of a conjunction that describe the properties it does not name. */
export type OtherSchemas<Schemas> = Schemas extends readonly [Located<infer Schema, infer Root>, ...infer Rest]
  ? Schema extends { additionalProperties: unknown } | { patternProperties: unknown }
    ? [Located<Matched<Schema> | Unmatched<Schema> | Unnamed<Schema>, Root>, ...OtherSchemas<Rest>]
    : OtherSchemas<Rest>
  : []

type Matched<Schema> = Schema extends { patternProperties: infer Patterns } ? Patterns[keyof Patterns] : never

type Unmatched<Schema> = Schema extends { additionalProperties: infer Additional }
  ? Additional
  : Schema extends { unevaluatedProperties: false } | { patternProperties: MatchingEveryName }
    ? never
    : true

type MatchingEveryName = { '': unknown } | { '.*': unknown } | { '^.*$': unknown }

/** Declared properties whose names the types do not show. */
type Unnamed<Schema> = Schema extends { properties: infer Properties }
  ? string extends keyof Properties
    ? true
    : never
  : never

/** The names of the properties that are taken out. */
export type WithheldNames<Schemas extends Conjunction, Using extends Settings, Name = DeclaredNames<Schemas>> = [
  Using['withheld'],
] extends [never]
  ? never
  : Name extends string
    ? true extends Stated<Extract<Unconditional<PropertySchemas<Schemas, Name>, Using>, Conjunction>, Using['withheld']>
      ? Name
      : never
    : never
