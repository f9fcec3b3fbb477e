import type { Located } from './references.ts'

/** The JSON types that TypeScript tells apart, each at its widest. */
export interface Kinds {
  string: string
  number: number
  boolean: boolean
  null: null
  array: unknown[]
  object: Record<string, unknown>
}

export type Kind = keyof Kinds

/** The kinds that every `type` of a conjunction admits. */
export type KindsOf<Schemas, Admitted = Kind> = Schemas extends readonly [Located<infer Schema>, ...infer Rest]
  ? KindsOf<Rest, Schema extends { type: infer Type } ? Admitted & Named<Type> : Admitted>
  : Admitted

type Named<Type> = Type extends readonly (infer Name)[]
  ? Named<Name>
  : Type extends Kind
    ? Type
    : Type extends 'integer'
      ? 'number'
      : Kind

/** The values that every `const` and `enum` of a conjunction admits; `unknown` where there is none. */
export type LiteralsOf<Schemas, Admitted = unknown> = Schemas extends readonly [Located<infer Schema>, ...infer Rest]
  ? LiteralsOf<Rest, Admitted & Constant<Schema> & Enumerated<Schema>>
  : Admitted

type Constant<Schema> = Schema extends { const: infer Value }
  ? Value extends { $data: string }
    ? unknown
    : Writable<Value>
  : unknown

type Enumerated<Schema> = Schema extends { enum: readonly (infer Value)[] } ? Writable<Value> : unknown

// The second test stops at `unknown` members and at recursive types such as "any JSON value".
type Writable<Value> = Value extends object
  ? { -readonly [Key in keyof Value]: Value extends Value[Key] ? Value[Key] : Writable<Value[Key]> }
  : Value
