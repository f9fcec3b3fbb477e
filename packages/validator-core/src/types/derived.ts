import type { StandardTypedV1 } from '@standard-schema/spec'
import type { Unconditional } from './alternatives.ts'
import type { Members, Stated } from './conjunction.ts'
import type { Flat } from './object.ts'
import type { RequiredNames } from './properties.ts'
import type { Settings } from './settings.ts'
import type { Value } from './value.ts'

/**
 * What `partial`, `pick` and `omit` return. At run time it is a plain JSON Schema, without this member: that tells the
 * types how it was made. The conditional spares a declaration file from having to name this alias.
 */
export type Derived<Source, Options, Change> = [Source] extends [unknown]
  ? { readonly '~derived': { source: Source; options: Options; change: Change } }
  : never

interface Derivation {
  source: unknown
  options: unknown
  change: unknown
}

export type AnyDerived = { '~derived': Derivation }

/** The change is made to the source's value, so it holds however the source is composed. */
export type DerivedValue<From extends Derivation, Using extends Settings> = [
  SourceValue<From['source'], SourceSettings<From, Using>>,
] extends [infer Whole]
  ? Changed<Whole, From['change'], Tags<From, Using>>
  : never

type SourceSettings<From extends Derivation, Using extends Settings> = Settings<
  From['options'],
  never,
  Using['defaults'],
  Using['conversions'],
  Using['withheld'],
  Using['integer'],
  Using['file']
>

type SourceValue<Source, Using extends Settings> = Source extends StandardTypedV1
  ? Using['conversions'] extends true
    ? StandardTypedV1.InferOutput<Source>
    : StandardTypedV1.InferInput<Source>
  : Value<Source, Source, Using>

/** The properties that a discriminator names, which stay required. */
type Tags<From extends Derivation, Using extends Settings> = 0 extends 1 & From['source']
  ? never
  : From['source'] extends AnyDerived
    ? Tags<From['source']['~derived'], Using>
    : Stated<
        Stated<Members<Unconditional<From['source'], From['source'], SourceSettings<From, Using>>>, 'discriminator'>,
        'propertyName'
      >

/** Arrays, files and what a conversion made, such as a `Date`, are none. */
type PlainObject = Record<string, unknown>

// A list of names that is no tuple may lack any of them, so those properties are optional.
type Changed<Whole, Change, Tag> = Whole extends PlainObject
  ? Change extends { pick: infer Names extends readonly string[] }
    ? Flat<Only<Whole, RequiredNames<Names>> & Partial<Only<Whole, Names[number]>>>
    : Change extends { omit: infer Names extends readonly string[] }
      ? Flat<Without<Whole, Names[number]> & Partial<Without<Whole, RequiredNames<Names>>>>
      : Flat<
          (Change extends { deep: false } ? Partial<Whole> : DeepPartial<Whole>) &
            Only<Whole, string extends Tag ? never : Tag>
        >
  : Whole

type Only<Whole, Names> = { [Name in keyof Whole as Name extends Names ? Name : never]: Whole[Name] }

type Without<Whole, Names> = { [Name in keyof Whole as Name extends Names ? never : Name]: Whole[Name] }

type DeepPartial<Whole> = Whole extends PlainObject ? { [Name in keyof Whole]?: DeepPartial<Whole[Name]> } : Whole

/** A schema for a derived value. It goes property by property, so that `allOf` can extend a derived schema, or require one of its names again. */
export type SchemaFor<Type> = Type extends PlainObject
  ? string extends keyof Type
    ? { '~unsafe': Type }
    : {
        type: 'object'
        properties: { [Name in keyof Type]-?: { '~unsafe': Required<Type>[Name] } }
        required: [{ [Name in keyof Type]-?: Record<never, never> extends Pick<Type, Name> ? never : Name }[keyof Type]]
      }
  : { '~unsafe': Type }
