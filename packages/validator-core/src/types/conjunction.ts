/**
 * Schemas that all apply to one value, each with the resource that its `#` references start from. It is a linked list,
 * since taking a tuple apart costs the compiler many times as much. It may stand wherever a schema does.
 */
export interface Conjunction {
  '~schema': unknown
  '~root': unknown
  '~next': Conjunction
  /** Test it as `true extends`, so that a recursive type also ends for this interface itself. */
  '~empty': boolean
}

export interface Empty extends Conjunction {
  '~next': Empty
  '~empty': true
}

/** A conjunction that starts with `Schema`. */
export interface Located<Schema = unknown, Root = unknown, Next extends Conjunction = Empty> {
  '~schema': Schema
  '~root': Root
  '~next': Next
  '~empty': false
}

/** A conjunction of one schema. */
export interface Lone extends Conjunction {
  '~next': Empty
  '~empty': false
}

export type AsConjunction<Schema, Root> = Schema extends Conjunction ? Schema : Located<Schema, Root>

/** The union of a conjunction's schemas. */
export type Members<List extends Conjunction, Found = never> = List extends unknown
  ? true extends List['~empty']
    ? Found
    : Members<List['~next'], Found | List['~schema']>
  : never

/** The keys of every member of a union, where `keyof` gives only those that all have. */
export type KeysOf<Union> = Union extends unknown ? keyof Union : never

/** The union of a keyword's values in some schemas, or `never` where none has it. */
export type Stated<Schemas, Keyword extends string> = Schemas extends Record<Keyword, infer Value> ? Value : never
