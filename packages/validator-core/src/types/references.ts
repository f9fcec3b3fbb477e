import type { Located } from './conjunction.ts'
import type { Option } from './settings.ts'

/** The resource in force inside `Schema`: an id starts a new one, and so does TypeBox's `Cyclic`. */
export type RootOf<Schema, Root> = keyof Schema & ('$id' | 'id' | '~kind') extends never
  ? Root
  : Schema extends { '~kind': 'Cyclic' }
    ? Schema
    : [IdOf<Schema>] extends ['']
      ? Root
      : Schema

/** The target of a `$ref`. One that the types cannot follow is the schema `true`, which says nothing. */
export type Resolve<Reference extends string, Root, Registry> = OrAnything<
  Reference extends `${infer Uri}#${infer Fragment}`
    ? InResource<Uri extends '' ? Root : Resource<Uri, Root, Registry>, Fragment>
    : Root extends { '~kind': 'Cyclic'; $defs: Record<Reference, infer Definition> }
      ? Located<Definition, Root>
      : InResource<Resource<Reference, Root, Registry>, ''>
>

type OrAnything<Target> = [Target] extends [never] ? Located<true> : Target

type IdOf<Schema> = Schema extends { $id: string }
  ? WithoutFragment<Schema['$id']>
  : Schema extends { id: string }
    ? WithoutFragment<Schema['id']>
    : never

type WithoutFragment<Uri> = Uri extends `${infer Base}#${string}` ? Base : Uri

type Definitions<Root> =
  | (Root extends { $defs: infer Schemas } ? Schemas[keyof Schemas] : never)
  | (Root extends { definitions: infer Schemas } ? Schemas[keyof Schemas] : never)

type Resource<Uri extends string, Root, Registry> = string extends Uri
  ? never
  : Lookup<Uri | Absolute<Uri, IdOf<Root>>, Root, Registry>

type Lookup<Uri, Root, Registry> = WithId<Root | Definitions<Root>, Uri> | InRegistry<Option<Registry, 'schemas'>, Uri>

/** `Schemas` is a list, a record, or a union of several. */
type InRegistry<Schemas, Uri> = Schemas extends unknown ? WithId<Registered<Schemas>, Uri> | AtKey<Schemas, Uri> : never

type Registered<Schemas> = Schemas extends readonly unknown[] ? Schemas[number] : Schemas[keyof Schemas]

type WithId<Candidate, Uri> = Candidate extends unknown
  ? [Extract<IdOf<Candidate>, Uri>] extends [never]
    ? never
    : Candidate
  : never

/** A schema in a record. If it has no id, its key is the base of its references. */
type AtKey<Schemas, Uri> = Schemas extends readonly unknown[]
  ? never
  : Uri extends keyof Schemas
    ? Identified<Schemas[Uri], Uri>
    : never

type Identified<Schema, Uri> = Schema extends object
  ? [IdOf<Schema>] extends [never]
    ? Schema & { $id: Uri }
    : Schema
  : Schema

type Absolute<Uri extends string, Base extends string> = Uri extends `/${string}`
  ? Base extends `${infer Scheme}://${infer Host}/${string}`
    ? `${Scheme}://${Host}${Uri}`
    : never
  : `${Directory<Base>}${Uri extends `./${infer Path}` ? Path : Uri}`

type Directory<Uri> = Uri extends `${infer Segment}/${infer Rest}` ? `${Segment}/${Directory<Rest>}` : ''

type InResource<Root, Fragment extends string> = Root extends unknown
  ? Fragment extends '' | `/${string}`
    ? AtPointer<Root, Fragment, Root>
    : AtAnchor<Root | Definitions<Root>, Fragment, Root>
  : never

type AtAnchor<Candidate, Name extends string, Root> = Candidate extends
  | { $anchor: Name }
  | { $dynamicAnchor: Name }
  | { $id: `#${Name}` }
  | { id: `#${Name}` }
  ? Located<Candidate, Root>
  : never

type AtPointer<Value, Pointer, Root> = Pointer extends `/${infer Token}/${infer Rest}`
  ? AtPointer<Member<Value, Token>, `/${Rest}`, RootOf<Value, Root>>
  : Pointer extends `/${infer Token}`
    ? AtPointer<Member<Value, Token>, '', RootOf<Value, Root>>
    : [Value] extends [never]
      ? never
      : Located<Value, Root>

type Member<Value, Token extends string> =
  Value extends Record<Unescaped<Token>, unknown> ? Value[Unescaped<Token>] : never

type Unescaped<Token extends string> = Token extends `${infer Head}~${infer Code extends 0 | 1}${infer Tail}`
  ? `${Head}${Code extends 0 ? '~' : '/'}${Unescaped<Tail>}`
  : Token
