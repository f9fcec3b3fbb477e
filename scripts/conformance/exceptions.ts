export interface Exception {
  readonly file: string
  readonly description: string
  readonly reason: string
}

/** Optional cases that are known to fail. They still count against the totals, but do not fail the run. */
export const exceptions: readonly Exception[] = [
  {
    file: 'draft4/optional/zeroTerminatedFloats.json',
    description: 'a float is not an integer even without fractional part',
    reason: 'Once parsed, JavaScript cannot tell 1.0 from 1.',
  },
]
