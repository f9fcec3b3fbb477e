// Whether a property is there can differ from what `required` says: a default fills it in, a mark has it taken out,
// and some parsers keep files outside the body.

import type { Alone, Alternatives, Composing, Marked, Unconditional } from './alternatives.ts'
import type { Conjunction, Lone, Members } from './conjunction.ts'
import type { FileRole, MaybeFile } from './files.ts'
import type { Settings } from './settings.ts'

/** Those of some names that a default fills in. */
export type DefaultedNames<
  Name extends string,
  Properties extends Record<string, unknown>,
  Root,
  Using extends Settings,
> = Name extends unknown ? (false extends Defaulted<Properties[Name], Root, Using> ? never : Name) : never

type Defaulted<Schema, Root, Using extends Settings> = Schema extends Lone
  ? 0 extends 1 & Schema
    ? false
    : Defaulted<Schema['~schema'], Schema['~root'], Using>
  : Schema extends { $ref: string } | { allOf: unknown } | Conjunction
    ? true extends HasDefault<Members<Unconditional<Schema, Root, Using>>>
      ? true
      : false
    : Schema extends { default: unknown }
      ? HasDefault<Schema>
      : false

type HasDefault<Schemas> = Schemas extends { default: unknown }
  ? Schemas['default'] extends undefined
    ? false
    : true
  : false

/** For each name that may be taken out of the object, whether that happens `'always'` or `'sometimes'`. */
export type Removals<
  Name extends string,
  Properties extends Record<string, unknown>,
  Root,
  Using extends Settings,
> = Name extends unknown
  ? keyof Properties[Name] &
      (Composing | 'readOnly' | 'writeOnly' | 'format' | 'contentMediaType' | 'items') extends never
    ? never
    : Entry<Name, Removal<Properties[Name], Root, Using, []>>
  : never

type Entry<Name, When> = When extends unknown ? Removed<Name, When> : never

export interface Removed<Name = unknown, When = unknown> {
  name: Name
  when: When
}

/** A quick test, which every schema passes that has its value removed by its own keywords. */
type Suspect = Marked<'readOnly' | 'writeOnly'> | MaybeFile | { items: object }

type Removal<Schema, Root, Using extends Settings, Depth extends unknown[]> = 0 extends 1 & Schema
  ? never
  : Schema extends Alone
    ? Schema extends Suspect
      ? OwnRemoval<Schema, Root, Using, Depth>
      : never
    : Schema extends Lone
      ? Removal<Schema['~schema'], Schema['~root'], Using, Depth>
      : [AnyRemoval<Alternatives<Schema, Root, Using>, Using, Depth>] extends [never]
        ? never
        : 'always' extends AnyRemoval<Unconditional<Schema, Root, Using>, Using, Depth>
          ? 'always'
          : 'sometimes'

type AnyRemoval<
  List extends Conjunction,
  Using extends Settings,
  Depth extends unknown[],
  Found = never,
> = List extends unknown
  ? true extends List['~empty']
    ? Found
    : AnyRemoval<
        List['~next'],
        Using,
        Depth,
        List['~schema'] extends Suspect ? Found | OwnRemoval<List['~schema'], List['~root'], Using, Depth> : Found
      >
  : never

/** A list goes with its items. The depth ends the search in a list of itself. */
type OwnRemoval<Schema, Root, Using extends Settings, Depth extends unknown[]> =
  Schema extends Marked<Using['withheld']>
    ? 'always'
    : Schema extends MaybeFile
      ? [Using['file']] extends [never]
        ? { file: 'always'; either: 'sometimes' }[FileRole<Schema>]
        : never
      : Schema extends { items: object }
        ? Depth['length'] extends 3
          ? never
          : Removal<Schema['items'], Root, Using, [...Depth, 0]>
        : never
