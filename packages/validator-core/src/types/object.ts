import type { Alternatives } from './alternatives.ts'
import type { DefaultedNames, Removals, Removed } from './presence.ts'
import type { DeclaredNames, OtherSchema, RequiredNames } from './properties.ts'
import type { Settings } from './settings.ts'
import type { Value } from './value.ts'

/** A name that is only required has the schema `unknown`. */
type Schemas = Record<string, unknown>

/** The object that a schema's own keywords describe. */
export type ObjectValue<Schema, Root, Using extends Settings> = WithNames<
  Schema,
  'properties' extends keyof Schema ? Schema['properties' & keyof Schema] & Schemas : Schemas,
  DeclaredNames<Schema['properties' & keyof Schema]>,
  RequiredNames<Schema['required' & keyof Schema]>,
  Root,
  Using
>

type WithNames<
  Schema,
  Properties extends Schemas,
  Declared extends string,
  Required extends string,
  Root,
  Using extends Settings,
> = Declared | Required extends never
  ? { [name: string]: Value<OtherSchema<Schema>, Root, Using> }
  : WithOthers<
      Schema,
      Properties,
      Outline<
        Declared,
        Using['defaults'] extends true
          ? Required | DefaultedNames<Exclude<Declared, Required>, Properties, Root, Using>
          : Required,
        RemovesAny<Using> extends true ? Removals<Declared, Properties, Root, Using> : never
      >,
      Root,
      Using
    >

type RemovesAny<Using extends Settings> = [Using['withheld']] extends [never]
  ? [Using['file']] extends [never]
    ? true
    : false
  : true

/** An object type that has the right keys, each optional or not. Its values are never read. */
type Outline<Declared extends string, Present extends string, Gone extends Removed> = Gone['name'] extends never
  ? { [Name in Present]: 0 } & { [Name in Declared]?: 0 }
  : { [Name in Exclude<Present, Gone['name']>]: 0 } & {
      [Name in Exclude<Declared, Extract<Gone, { when: 'always' }>['name']>]?: 0
    }

/** An index signature is added where the schema describes a map. It covers the named properties too. */
type WithOthers<Schema, Properties extends Schemas, Keys, Root, Using extends Settings> =
  IsMap<Schema, Root, Using> extends false
    ? { [Name in keyof Keys]: Value<Properties[Name & string], Root, Using> }
    : Flat<
        { [Name in keyof Keys]: Value<Properties[Name & string], Root, Using> } & {
          [name: string]: Value<OtherSchema<Schema> | Properties[keyof Keys & string], Root, Using>
        }
      >

type IsMap<Schema, Root, Using extends Settings> = Schema extends
  | { patternProperties: unknown }
  | { additionalProperties: object | true }
  ? [Alternatives<OtherSchema<Schema>, Root, Using>] extends [never]
    ? false
    : true
  : false

/** One object type in place of an intersection. The conditional keeps this alias's name out of editors' hovers. */
export type Flat<Type> = Type extends unknown ? { [Key in keyof Type]: Type[Key] } : never
