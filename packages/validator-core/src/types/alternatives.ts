import type { Located, Resolve, RootOf } from './references.ts'
import type { Settings } from './settings.ts'

/** Schemas that all apply to one value. */
export type Conjunction = readonly Located[]

/**
 * Multiplies out references, `allOf`, unions and `nullable` into a union of conjunctions, so that a keyword in one
 * subschema (`required`, say) meets its partner in another.
 */
export type Alternatives<Schemas, Using extends Settings> = Walk<Schemas, [], never, Using, true>

/** The one conjunction that holds whichever branch matches: what `$ref` and `allOf` alone reach. */
export type Unconditional<Schemas, Using extends Settings> = Walk<Schemas, [], never, Using, false>

/**
 * Moves schemas from `Pending` to `Found`, queueing their subschemas. A union of schemas forks the walk. Every step is a
 * tail call, which TypeScript allows a thousand of, where nested types end at a hundred.
 */
type Walk<Pending, Found extends unknown[], Followed, Using extends Settings, Branching> = Pending extends readonly [
  infer First,
  ...infer Rest,
]
  ? First extends Located<infer Schema, infer Root>
    ? 0 extends 1 & Schema
      ? Walk<Rest, Found, Followed, Using, Branching>
      : Schema extends object
        ? Visit<InForce<Schema, Root, Using>, RootOf<Schema, Root>, Rest, Found, Followed, Using, Branching>
        : Schema extends false
          ? never
          : Walk<Rest, Found, Followed, Using, Branching>
    : never
  : Found

type Visit<
  Schema,
  Root,
  Rest extends unknown[],
  Found extends unknown[],
  Followed,
  Using extends Settings,
  Branching,
> = [Branching, IsNullable<Schema>] extends [true, true]
  ? Walk<
      [Located<{ type: 'null' } | Omit<Schema, 'nullable' | '$id' | 'id'>, Root>, ...Rest],
      Found,
      Followed,
      Using,
      true
    >
  : Walk<
      [
        ...Referenced<Schema, Root, Followed, Using>,
        ...(Schema extends { allOf: infer All extends readonly [unknown, ...unknown[]] } ? Each<All, Root> : []),
        ...(Branching extends true ? Branches<Schema, Root> : []),
        ...Rest,
      ],
      [...Found, Located<Schema, Root>],
      Followed | (Schema extends { $ref: infer Reference } ? [Reference, Root] : never),
      Using,
      Branching
    >

type IsNullable<Schema> = Schema extends { nullable: infer Flag } ? (true extends Flag ? true : false) : false

// Following a reference twice adds nothing, and a loop of references would never end.
type Referenced<Schema, Root, Followed, Using extends Settings> = Schema extends { $ref: string }
  ? [Schema['$ref'], Root] extends Followed
    ? []
    : [Resolve<Schema['$ref'], Root, Using['schemas']>]
  : []

type Each<Schemas extends readonly unknown[], Root> = { [Index in keyof Schemas]: Located<Schemas[Index], Root> }

type Branches<Schema, Root> = [
  ...(Schema extends { anyOf: readonly (infer Branch)[] } ? [Located<Branch, Root>] : []),
  ...(Schema extends { oneOf: readonly (infer Branch)[] } ? [Located<Branch, Root>] : []),
  ...(true extends Converts<Outcomes<Schema>> ? [Located<Outcomes<Schema>, Root>] : []),
]

// Each conditional would double the alternatives, so one counts only where ignoring it gives a wrong type, not a wide one.
type Outcomes<Schema> = Schema extends { if: unknown }
  ? (Schema extends { then: infer Then } ? Then : true) | (Schema extends { else: infer Else } ? Else : true)
  : true

type Converts<Schema> = 0 extends 1 & Schema
  ? false
  : Schema extends { decode: unknown }
    ? true
    : Schema extends { properties: infer Properties }
      ? Converts<Properties[keyof Properties]>
      : Schema extends { items: infer Item }
        ? Converts<Item>
        : false

/** Up to draft 7, the standard's keywords have no effect beside `$ref`. */
type InForce<Schema, Root, Using extends Settings> = Schema extends { $ref: string }
  ? [Extract<DialectOf<Root, Using>, `${string}draft-0${string}`>] extends [never]
    ? Schema
    : Pick<Schema, keyof Schema & ('$ref' | 'nullable' | 'decode')>
  : Schema

type DialectOf<Root, Using extends Settings> = Root extends { $schema: infer Uri } ? Uri : Using['dialect']
