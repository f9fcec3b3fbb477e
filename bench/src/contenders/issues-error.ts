import type { Issue } from './validator.ts'

/** The error object for libraries that have none of their own. */
export class IssuesError extends Error {
  readonly issues: readonly Issue[]

  constructor(issues: readonly Issue[]) {
    super('validation failed')
    this.issues = issues
  }
}
