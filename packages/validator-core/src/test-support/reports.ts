import type { Issue } from '@gatepost/validator-core'

/** The result of validating a value or a request. */
interface Result {
  readonly issues?: readonly Issue[] | undefined
  readonly error?: { readonly issues: readonly Issue[] }
}

export function issuesIn({ issues, error }: Result): readonly Issue[] {
  return issues ?? error?.issues ?? []
}

/** Each issue as its pointer and keyword. A pass has none. */
export function keywordsIn(result: Result): string[] {
  return issuesIn(result).map(({ pointer, keyword }) => `${pointer} ${keyword}`.trim())
}

/** Each issue as its pointer and message. A pass has none. */
export function messagesIn(result: Result): string[] {
  return issuesIn(result).map(({ pointer, message }) => `${pointer} ${message}`.trim())
}
