import type { Alternatives, Conjunction } from './alternatives.ts'
import type { ItemSchemas, Tuple, TupleOf } from './items.ts'
import type { Stated, Uses } from './keywords.ts'
import type { Kind, Kinds, KindsOf, LiteralsOf } from './kinds.ts'
import type { DeclaredNames, OtherSchemas, PresentNames, PropertySchemas, WithheldNames } from './properties.ts'
import type { Located } from './references.ts'
import type { Settings } from './settings.ts'

/**
 * The type of a value to which all of `Schemas` apply. TypeScript works out properties and array items only when they
 * are read, which is what lets a schema be recursive. Tuples get no such delay, so `Open` holds those being built.
 */
export type Value<Schemas, Using extends Settings, Open = never> = Alternative<
  Alternatives<Schemas, Using>,
  Using,
  Open
>

type Alternative<Schemas, Using extends Settings, Open> = Schemas extends Conjunction
  ? [Using['conversions'], Uses<Schemas, 'decode'>] extends [true, true]
    ? Converted<Stated<Schemas, 'decode'>, Checked<Schemas, Using, Open>>
    : Checked<Schemas, Using, Open>
  : never

type Converted<Conversion, Input> = Input extends null
  ? null
  : Conversion extends (value: never) => infer Output
    ? Output
    : Conversion extends keyof Conversions
      ? Input extends Conversions[Conversion]['from']
        ? Conversions[Conversion]['to']
        : Input
      : unknown

interface Conversions {
  date: { from: string | number; to: Date }
  bigint: { from: string | number; to: bigint }
  bytes: { from: string; to: Uint8Array }
}

type Checked<Schemas extends Conjunction, Using extends Settings, Open> =
  unknown extends Outright<Schemas>
    ? unknown extends LiteralsOf<Schemas>
      ? IsShapeless<Schemas> extends true
        ? unknown
        : OfKind<KindsOf<Schemas>, Schemas, Using, Open>
      : Extract<LiteralsOf<Schemas>, Kinds[KindsOf<Schemas> & Kind]>
    : Outright<Schemas>

/** TypeBox states a type outright in `static` (0.34) or `~unsafe` (1.x). Its other 1.x types read as JSON Schema. */
type Outright<Schemas, Found = unknown> = Schemas extends readonly [Located<infer Schema>, ...infer Rest]
  ? Outright<
      Rest,
      Schema extends { static: infer Type; params: unknown[] } | { '~unsafe': infer Type } ? Found & Type : Found
    >
  : Found

/** Without `type`, keywords such as `properties` still shape one kind of value. A widened `type` tells nothing. */
type IsShapeless<Schemas extends Conjunction> =
  Kind extends KindsOf<Schemas>
    ? [Uses<Schemas, 'type'>, Uses<Schemas, 'properties' | 'items' | 'prefixItems'>] extends [false, true]
      ? false
      : true
    : false

type OfKind<Name, Schemas extends Conjunction, Using extends Settings, Open> = Name extends 'object'
  ? ObjectValue<
      Schemas,
      Using,
      Exclude<DeclaredNames<Schemas>, WithheldNames<Schemas, Using>>,
      Exclude<PresentNames<Schemas, Using>, WithheldNames<Schemas, Using>>
    >
  : Name extends 'array'
    ? ArrayValue<Schemas, TupleOf<Schemas>, Using, Open>
    : [Name, Stated<Schemas, 'type'>] extends ['number', 'integer']
      ? Using['integer']
      : Kinds[Name & Kind]

type ObjectValue<
  Schemas extends Conjunction,
  Using extends Settings,
  Declared extends string,
  Present extends string,
> = Flat<
  { [Name in Present]: Value<PropertySchemas<Schemas, Name>, Using> } & {
    [Name in Exclude<Declared, Present>]?: Value<PropertySchemas<Schemas, Name>, Using>
  } & OtherProperties<Schemas, Using, Declared | Present>
>

/** An index signature, where the schema describes a map or names no property. It covers the named properties too. */
type OtherProperties<Schemas extends Conjunction, Using extends Settings, Named extends string> = [Named] extends [
  never,
]
  ? { [name: string]: Value<OtherSchemas<Schemas>, Using> }
  : OtherSchemas<Schemas> extends []
    ? unknown
    : [Alternatives<OtherSchemas<Schemas>, Using>] extends [never]
      ? unknown
      : { [name: string]: Value<OtherSchemas<Schemas> | PropertySchemas<Schemas, Named>, Using> }

/** One object type in place of an intersection. The conditional keeps this alias's name out of editors' hovers. */
export type Flat<Type> = Type extends unknown ? { [Key in keyof Type]: Type[Key] } : never

type ArrayValue<Schemas extends Conjunction, Shape, Using extends Settings, Open> = Shape extends Tuple
  ? Shape extends Open
    ? unknown[]
    : TupleValue<Shape, Shape['prefix'], Using, Open | Shape>
  : Value<ItemSchemas<Schemas>, Using>[]

type TupleValue<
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
      ? TupleValue<Shape, Rest, Using, Open, [...Items, Item<Schema, Shape, Using, Open>?], [...Before, Schema], true>
      : TupleValue<Shape, Rest, Using, Open, [...Items, Item<Schema, Shape, Using, Open>], [...Before, Schema]>
    : [Shape['rest']] extends [false]
      ? Items
      : [...Items, ...Item<Shape['rest'], Shape, Using, Open>[]]

type Item<Schema, Shape extends Tuple, Using extends Settings, Open> = Value<
  [Located<Schema, Shape['root']>],
  Using,
  Open
>
