import type { Settings } from '../options/settings.ts'
import type { Rule, SchemaNode } from './model.ts'
import type { Place } from './place.ts'

export type Params = Record<string, unknown>

/** How an issue is named and worded. */
export interface IssueKind {
  readonly name: string
  message?(params: never): string
}

/** A failure, before it is worded for a client. */
export interface Finding {
  readonly place: Place
  readonly keyword: string
  readonly params: Params
  readonly message: string
  /** The rule that failed, unless the failure is the request's as a whole. */
  readonly rule: Rule | undefined
  /** Where another library says the failing keyword is. */
  readonly schemaPath?: string
  /** The schema's author wrote the message, so no catalogue replaces it. */
  readonly authored?: boolean
  /** The author's message by language tag. */
  readonly translations?: Readonly<Record<string, string>> | undefined
}

/** Keywords that need the caller's context or other values skip `start-up`. While `decoding`, those values may still be text. */
export type Stage = 'start-up' | 'decoding' | 'checking'

/** What stays the same throughout one validation. */
export interface Validation {
  readonly settings: Settings
  readonly context: unknown
  /** A value that is worked out once for each validation. */
  once<Value>(key: object, make: () => Value): Value
}

/** Gives the verdicts of subschemas. */
export interface Judge {
  /** Applies a subschema whose failures are the client's to mend. */
  check(node: SchemaNode, place: Place): boolean
  /** Applies a subschema for its verdict alone. */
  test(node: SchemaNode, place: Place): boolean
  /** Like `Array.every`, but goes on past a failure while there is room to report more. */
  every<Item>(items: readonly Item[], passes: (item: Item, index: number) => boolean): boolean
}

/** Takes the reasons for a failure, while one is being explained. */
export interface Reporter {
  readonly isExplaining: boolean
  /** An earlier rule of the schema being explained has failed. */
  readonly hasFailed: boolean
  fail(place: Place, params: Params, kind?: IssueKind): false
  report(finding: Omit<Finding, 'rule'>): false
  /** What a subschema would report, without reporting it. */
  rehearse(node: SchemaNode, place: Place): readonly Finding[]
  /** Reports what a rehearsal found. */
  adopt(findings: readonly Finding[]): false
}

/** For the checks whose answer is not known yet, such as async ones. */
export interface OpenAnswers {
  readonly stage: Stage
  /** Grows whenever an answer that is not known yet is taken for a pass. */
  readonly assumptions: number
  /** Passes a check that cannot be made at this stage. */
  assume(): true
  /** The outcome of an async check, or `undefined` until it has run. */
  ask<Outcome>(asker: object, question: string, start: () => Promise<Outcome>): { outcome: Outcome } | undefined
}

/** What a keyword's `interpret` may ask. */
export interface Interpreter extends Validation, Judge, Reporter, OpenAnswers {}
