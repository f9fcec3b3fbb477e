import type { AsConjunction, Conjunction, Empty, Located } from './conjunction.ts'
import type { AnyDerived, DerivedValue, SchemaFor } from './derived.ts'
import type { Resolve, RootOf } from './references.ts'
import type { Settings } from './settings.ts'

/** The keywords that bring in other schemas, or change where references lead. */
export type Composing = '$ref' | 'allOf' | 'anyOf' | 'oneOf' | 'if' | 'nullable' | '$id' | 'id' | '~derived' | '~next'

/** The keywords by which a schema says something of a value's type itself. */
type Telling =
  | 'type'
  | 'const'
  | 'enum'
  | 'properties'
  | 'required'
  | 'additionalProperties'
  | 'patternProperties'
  | 'discriminator'
  | 'items'
  | 'prefixItems'
  | 'default'
  | 'readOnly'
  | 'writeOnly'
  | 'format'
  | 'contentMediaType'
  | 'decode'
  | 'static'
  | '~unsafe'

/**
 * Multiplies out references, `allOf`, unions and `nullable` into a union of conjunctions, so that a keyword in one
 * subschema (`required`, say) meets its partner in another.
 */
export type Alternatives<Schema, Root, Using extends Settings> = Start<Schema, Root, Using, true>

/** The one conjunction that holds whichever branch matches: what `$ref` and `allOf` alone reach. */
export type Unconditional<Schema, Root, Using extends Settings> = Start<Schema, Root, Using, false>

/** No walk is needed for a schema that includes no other, for a bare reference to one, or for a bare derived one. */
type Start<Schema, Root, Using extends Settings, Branching> = 0 extends 1 & Schema
  ? Empty
  : Schema extends BareReference
    ? Resolve<Schema['$ref'], Root, Using['registry']> extends infer Target
      ? Target extends Located<Alone>
        ? Target
        : Walk<Target, Empty, [Schema['$ref'], Root], Using, Branching>
      : never
    : Schema extends Alone
      ? Located<Schema, Root>
      : Schema extends BareDerived
        ? Located<{ '~unsafe': DerivedValue<Schema['~derived'], Using> }>
        : Walk<AsConjunction<Schema, Root>, Empty, never, Using, Branching>

interface BareDerived extends AnyDerived, Without<Exclude<Composing, '~derived'> | Telling> {}

interface BareReference extends Without<Exclude<Composing, '$ref'> | Telling | '~kind'> {
  $ref: string
}

/** A schema that includes no other. It has one of the usual keywords, as a type of optional members alone matches little. */
export type Alone = Without<Composing> &
  ({ type: unknown } | { enum: unknown } | { const: unknown } | { properties: unknown })

export type Without<Keyword extends string> = { [Name in Keyword]?: never }

/**
 * Moves schemas from `Pending` to `Found`, queueing their subschemas. A union of schemas forks the walk. Every step is a
 * tail call, which TypeScript allows a thousand of, where nested types end at a hundred. Without the `infer`, generic
 * code would have the compiler walk a schema that is still a type parameter, and find no end.
 */
type Walk<Pending, Found extends Conjunction, Followed, Using extends Settings, Branching> =
  Pending extends Located<infer Schema, infer Root, infer Rest>
    ? Visit<Schema, Root, Rest, Found, Followed, Using, Branching>
    : Found

type Visit<
  Schema,
  Root,
  Rest extends Conjunction,
  Found extends Conjunction,
  Followed,
  Using extends Settings,
  Branching,
> = Schema extends false
  ? never
  : keyof Schema & Composing extends never
    ? Walk<Rest, With<Schema, Root, Found>, Followed, Using, Branching>
    : 0 extends 1 & Schema
      ? Walk<Rest, Found, Followed, Using, Branching>
      : Schema extends AnyDerived
        ? [SchemaFor<DerivedValue<Schema['~derived'], Using>>, Omit<Schema, '~derived'>] extends [
            infer Made,
            infer Beside,
          ]
          ? Walk<Located<Made, never, Located<Beside, Root, Rest>>, Found, Followed, Using, Branching>
          : never
        : [InForce<Schema, Root, Using>, RootOf<Schema, Root>] extends [infer Own, infer OwnRoot]
          ? Expand<Own, OwnRoot, Rest, Found, Followed, Using, Branching>
          : never

type Expand<
  Schema,
  Root,
  Rest extends Conjunction,
  Found extends Conjunction,
  Followed,
  Using extends Settings,
  Branching,
> = true extends Branching & (Schema extends { nullable: boolean } ? Schema['nullable'] : false)
  ? Walk<Located<{ type: 'null' } | Omit<Schema, 'nullable' | '$id' | 'id'>, Root, Rest>, Found, Followed, Using, true>
  : Walk<
      Referenced<
        Schema,
        Root,
        Followed,
        Using,
        Included<Schema, Root, Branching extends true ? Branches<Schema, Root, Using, Rest> : Rest>
      >,
      With<Schema, Root, Found>,
      Schema extends { $ref: string } ? Followed | [Schema['$ref'], Root] : Followed,
      Using,
      Branching
    >

type With<Schema, Root, Found extends Conjunction> = keyof Schema & Telling extends never
  ? Found
  : Located<Schema, Root, Found>

// Following a reference twice adds nothing, and a loop of references would never end.
type Referenced<Schema, Root, Followed, Using extends Settings, Rest extends Conjunction> = Schema extends {
  $ref: string
}
  ? [Schema['$ref'], Root] extends Followed
    ? Rest
    : Before<Resolve<Schema['$ref'], Root, Using['registry']>, Rest>
  : Rest

type Before<Target, Rest extends Conjunction> = Target extends Conjunction
  ? Located<Target['~schema'], Target['~root'], Rest>
  : never

type Included<Schema, Root, Rest extends Conjunction> = Schema extends { allOf: unknown }
  ? Each<Schema['allOf'], Root, Rest>
  : Rest

type Each<Schemas, Root, Rest extends Conjunction> = Schemas extends readonly [...infer Others, infer Last]
  ? Each<Others, Root, Located<Last, Root, Rest>>
  : Rest

type Branches<Schema, Root, Using extends Settings, Rest extends Conjunction> = keyof Schema &
  ('anyOf' | 'oneOf' | 'if') extends never
  ? Rest
  : AnyOf<Schema, Root, OneOf<Schema, Root, Conditional<Schema, Root, Using, Rest>>>

type AnyOf<Schema, Root, Rest extends Conjunction> = Schema extends { anyOf: readonly unknown[] }
  ? Located<Schema['anyOf'][number], Root, Rest>
  : Rest

type OneOf<Schema, Root, Rest extends Conjunction> = Schema extends { oneOf: readonly unknown[] }
  ? Located<Schema['oneOf'][number], Root, Rest>
  : Rest

// Each conditional would double the alternatives, so one counts only where ignoring it gives a wrong type, not a wide one.
type Conditional<Schema, Root, Using extends Settings, Rest extends Conjunction> = Schema extends { if: unknown }
  ? true extends Changes<Outcomes<Schema>, Using['withheld']>
    ? Located<Outcomes<Schema>, Root, Rest>
    : Rest
  : Rest

type Outcomes<Schema> =
  (Schema extends { then: infer Then } ? Then : true) | (Schema extends { else: infer Else } ? Else : true)

type Changes<Schema, Mark> = 0 extends 1 & Schema
  ? false
  : Schema extends { decode: unknown } | Marked<Mark>
    ? true
    : Schema extends { properties: infer Properties }
      ? Changes<Properties[keyof Properties], Mark>
      : Schema extends { items: infer Item }
        ? Changes<Item, Mark>
        : false

/** A schema that has one of some marks. */
export type Marked<Mark> = Mark extends string ? Record<Mark, true> : never

/** Up to draft 7, the standard's keywords have no effect beside `$ref`. */
type InForce<Schema, Root, Using extends Settings> = Schema extends { $ref: string }
  ? IsOld<Root extends { $schema: unknown } ? Root['$schema'] : Using['dialect']> extends true
    ? Pick<Schema, keyof Schema & ('$ref' | 'nullable' | 'decode' | 'readOnly' | 'writeOnly')>
    : Schema
  : Schema

type IsOld<Dialect> = [Extract<Dialect, `${string}draft-0${string}`>] extends [never] ? false : true
