import type { Instant } from './instant.ts'

/** What the `format` keyword checks. Values of any other type pass unchecked. */
export interface Format {
  readonly type: 'string' | 'number'
  /** Needs no `this`, and is only called with a value of the format's type. */
  validate(value: never): boolean
  /** A value for messages to show, where the name does not tell a client what to send. */
  readonly example?: string
  /** The point in time that a valid value stands for. */
  instant?(text: string): Instant
  /** Negative, zero or positive as `left` comes before, with or after `right`; undefined if either is malformed. */
  compare?(left: string, right: string): number | undefined
}
