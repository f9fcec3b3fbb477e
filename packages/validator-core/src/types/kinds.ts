import type { Conjunction } from './conjunction.ts'

/** The JSON types, each at its widest. */
export interface Kinds {
  string: string
  number: number
  integer: number
  boolean: boolean
  null: null
  array: unknown[]
  object: Record<string, unknown>
}

export type Kind = keyof Kinds

/** The kinds that a schema's `type` admits. */
export type KindsOf<Schema> = 'type' extends keyof Schema ? Named<Schema['type' & keyof Schema]> : Kind

type Named<Type> = Type extends 'number'
  ? 'number' | 'integer'
  : Type extends Kind
    ? Type
    : Type extends readonly unknown[]
      ? Named<Type[number]>
      : Kind

/** The kinds that every schema of a conjunction admits. */
export type CommonKinds<List extends Conjunction, Admitted = Kind> = true extends List['~empty']
  ? Admitted
  : CommonKinds<List['~next'], Admitted & KindsOf<List['~schema']>>

/** The values that a schema's `const` and `enum` admit; `unknown` where it has neither. */
export type LiteralsOf<Schema> = Constant<Schema> & Enumerated<Schema>

export type CommonLiterals<List extends Conjunction, Admitted = unknown> = true extends List['~empty']
  ? Admitted
  : CommonLiterals<List['~next'], Admitted & LiteralsOf<List['~schema']>>

type Constant<Schema> = Schema extends { const: unknown }
  ? Schema['const'] extends { $data: string }
    ? unknown
    : Writable<Schema['const']>
  : unknown

type Enumerated<Schema> = Schema extends { enum: readonly unknown[] } ? Writable<Schema['enum'][number]> : unknown

// The second test stops at `unknown` members and at recursive types such as "any JSON value".
type Writable<Value> = Value extends object
  ? { -readonly [Key in keyof Value]: Value extends Value[Key] ? Value[Key] : Writable<Value[Key]> }
  : Value
