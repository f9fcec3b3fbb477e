import type { Conjunction } from './alternatives.ts'

/** The union of a keyword's values in a conjunction, or `never` where no schema has it. */
export type Stated<Schemas extends Conjunction, Keyword extends string> = ValueOf<Schemas[number]['schema'], Keyword>

type ValueOf<Schema, Keyword extends string> = Schema extends Record<Keyword, infer Value> ? Value : never

/** Whether some schema of a conjunction has one of the keywords. */
export type Uses<Schemas extends Conjunction, Keyword extends string> = [
  Keyword extends unknown ? Extract<Schemas[number]['schema'], Record<Keyword, unknown>> : never,
] extends [never]
  ? false
  : true
