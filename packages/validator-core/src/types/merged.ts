import type { Conjunction, Empty, KeysOf, Located, Members } from './conjunction.ts'
import type { CommonKinds, CommonLiterals, Kind } from './kinds.ts'
import type { DeclaredNames, OtherSchema, RequiredNames } from './properties.ts'
import type { CommonTuple } from './tuple.ts'

/** One schema that says what all of a conjunction do. Its subschemas are conjunctions, so it needs no root. */
export type Merged<List extends Conjunction> = Pick<AllMerged<List>, MergedKeyword<KeysOf<Members<List>>>>

type MergedKeyword<Keyword> = Keyword extends 'type' | 'enum' | 'properties' | 'required' | 'additionalProperties'
  ? Keyword
  : Keyword extends 'const'
    ? 'enum'
    : Keyword extends 'patternProperties'
      ? 'additionalProperties'
      : Keyword extends 'items' | 'prefixItems'
        ? 'items' | '~tuple'
        : never

interface AllMerged<List extends Conjunction> {
  type: TypeFor<CommonKinds<List>>
  enum: [CommonLiterals<List>]
  properties: { [Name in NamesIn<Members<List>>]: PropertySchemas<List, Name> }
  required: [RequiredIn<Members<List>>]
  additionalProperties: OtherSchemas<List>
  items: ItemSchemas<List>
  '~tuple': CommonTuple<List>
}

// A `type` that admits everything was widened, and tells nothing.
type TypeFor<Kinds> = Kind extends Kinds ? string : 'number' extends Kinds ? Exclude<Kinds, 'integer'> : Kinds

type NamesIn<Schemas> = Schemas extends unknown ? DeclaredNames<Schemas['properties' & keyof Schemas]> : never

type RequiredIn<Schemas> = Schemas extends unknown ? RequiredNames<Schemas['required' & keyof Schemas]> : never

type PropertySchemas<
  List extends Conjunction,
  Name extends string,
  Found extends Conjunction = Empty,
> = true extends List['~empty']
  ? Found
  : PropertySchemas<
      List['~next'],
      Name,
      List['~schema'] extends { properties: Record<Name, unknown> }
        ? Located<List['~schema']['properties'][Name], List['~root'], Found>
        : Found
    >

type ItemSchemas<List extends Conjunction, Found extends Conjunction = Empty> = true extends List['~empty']
  ? Found
  : ItemSchemas<
      List['~next'],
      List['~schema'] extends { items: unknown } ? Located<List['~schema']['items'], List['~root'], Found> : Found
    >

type OtherSchemas<List extends Conjunction, Found extends Conjunction = Empty> = true extends List['~empty']
  ? Found extends Empty
    ? undefined
    : Found
  : OtherSchemas<
      List['~next'],
      List['~schema'] extends { additionalProperties: unknown } | { patternProperties: unknown }
        ? Located<OtherSchema<List['~schema']>, List['~root'], Found>
        : Found
    >
