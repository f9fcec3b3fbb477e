// The compiler's work is counted in instantiations, and a large app has thousands of schemas. So these types test a
// schema's keys before they match its shape, and read a keyword by index rather than with `infer`.

import type { Alternatives, Composing, Without } from './alternatives.ts'
import type { Conjunction, KeysOf, Lone, Members, Stated } from './conjunction.ts'
import type { FileRole, FileValue, MaybeFile } from './files.ts'
import type { Kind, Kinds, KindsOf, LiteralsOf } from './kinds.ts'
import type { Merged } from './merged.ts'
import type { ObjectValue } from './object.ts'
import type { Settings } from './settings.ts'
import type { Tuple, TupleOf, TupleValue } from './tuple.ts'

/** The keywords that give a value another type than the schema's other keywords would. */
type Overriding = 'decode' | 'static' | '~unsafe'

/** A schema without any of these is read by itself. */
export type Indirect = Composing | Overriding

/**
 * The type of a value that satisfies `Schema`. TypeScript works out properties and array items only when they are read,
 * which is what lets a schema be recursive. For `Open`, see `TupleValue`.
 */
export type Value<Schema, Root, Using extends Settings, Open = never> = Schema extends MaybeFile
  ? AnyValue<Schema, Root, Using, Open>
  : Schema extends JustOfType<'string'>
    ? string
    : Schema extends JustOfType<'integer'>
      ? Using['integer']
      : Schema extends JustOfType<'object'>
        ? ObjectValue<Schema, Root, Using>
        : Schema extends JustOfType<'number'>
          ? number
          : Schema extends JustOfType<'boolean'>
            ? boolean
            : AnyValue<Schema, Root, Using, Open>

/** Most schemas are of this kind, and to tell that takes one step. */
interface JustOfType<Type> extends Without<Indirect | 'const' | 'enum'> {
  type: Type
}

type AnyValue<Schema, Root, Using extends Settings, Open> = Schema extends false
  ? never
  : keyof Schema & Indirect extends never
    ? OwnValue<Schema, Root, Using, Open>
    : 0 extends 1 & Schema
      ? unknown
      : Schema extends Lone
        ? Value<Schema['~schema'], Schema['~root'], Using, Open>
        : CommonValue<Alternatives<Schema, Root, Using>, Using, Open>

type CommonValue<List, Using extends Settings, Open> = List extends Conjunction
  ? KeysOf<Members<List>> & Overriding extends never
    ? Checked<List, Using, Open>
    : Overridden<
        Using['conversions'] extends true ? Stated<Members<List>, 'decode'> : never,
        unknown extends Outright<List> ? Checked<List, Using, Open> : Outright<List>
      >
  : never

type Checked<List extends Conjunction, Using extends Settings, Open> = true extends List['~next']['~empty']
  ? OwnValue<List['~schema'], List['~root'], Using, Open>
  : FileValue<FileRole<Members<List>>, Using, OwnValue<Merged<List>, never, Using, Open>>

/** TypeBox states a type outright in `static` (0.34) or `~unsafe` (1.x). Its other 1.x types read as JSON Schema. */
type Outright<List extends Conjunction, Found = unknown> = true extends List['~empty']
  ? Found
  : Outright<
      List['~next'],
      List['~schema'] extends { static: unknown; params: unknown[] }
        ? Found & List['~schema']['static']
        : List['~schema'] extends { '~unsafe': unknown }
          ? Found & List['~schema']['~unsafe']
          : Found
    >

type Overridden<Conversion, Input> = [Conversion] extends [never] ? Input : Converted<Conversion, Input>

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

/** What a schema's own keywords say, leaving aside the schemas that it includes. */
type OwnValue<Schema, Root, Using extends Settings, Open> = keyof Schema & ('const' | 'enum') extends never
  ? Typed<Schema, Root, Using, Open>
  : unknown extends LiteralsOf<Schema>
    ? Typed<Schema, Root, Using, Open>
    : Extract<LiteralsOf<Schema>, Kinds[KindsOf<Schema>]>

/** Without `type`, keywords such as `properties` still shape one kind of value. */
type Typed<Schema, Root, Using extends Settings, Open> = 'type' extends keyof Schema
  ? OfType<Schema['type' & keyof Schema], Schema, Root, Using, Open>
  : keyof Schema & ('properties' | 'items' | 'prefixItems') extends never
    ? FileValue<FileRole<Schema>, Using, unknown>
    : OfType<Exclude<Kind, 'integer'>, Schema, Root, Using, Open>

/** A widened `type` tells nothing. */
type OfType<Type, Schema, Root, Using extends Settings, Open> = Type extends 'string'
  ? Schema extends MaybeFile
    ? FileValue<FileRole<Schema>, Using, string>
    : string
  : Type extends 'number' | 'boolean' | 'null'
    ? Kinds[Type]
    : Type extends 'integer'
      ? Using['integer']
      : Type extends 'object'
        ? ObjectValue<Schema, Root, Using>
        : Type extends 'array'
          ? ArrayValue<
              Schema,
              '~tuple' extends keyof Schema ? Schema['~tuple' & keyof Schema] : TupleOf<Schema, Root>,
              Root,
              Using,
              Open
            >
          : Type extends readonly unknown[]
            ? OfType<Type[number], Schema, Root, Using, Open>
            : unknown

type ArrayValue<Schema, Shape, Root, Using extends Settings, Open> = Shape extends Tuple
  ? TupleValue<Shape, Using, Open>
  : 'items' extends keyof Schema
    ? Value<Schema['items' & keyof Schema], Root, Using>[]
    : unknown[]
