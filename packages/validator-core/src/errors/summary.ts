import type { Issue } from './issue.ts'

const ISSUES_NAMED = 3

/** One line that names the first issues. */
export function summarise(issues: readonly Issue[], truncated: boolean): string {
  let line = ''
  for (let index = 0; index < issues.length && index < ISSUES_NAMED; index++) {
    const { in: part = 'value', pointer, message } = issues[index] as Issue
    line += `${index === 0 ? '' : '; '}${part}${onOneLine(pointer)} ${onOneLine(message)}`
  }
  const others = issues.length - ISSUES_NAMED
  if (truncated || others > 0) line += truncated ? '; and more' : `; and ${others} more`
  return line
}

const CONTROL_CHARACTER = /[^ -~\u00a0-\u2027\u202a-\uffff]/

/** A key that a client chose must not start a new line in a log. */
function onOneLine(text: string): string {
  return CONTROL_CHARACTER.test(text) ? text.split(CONTROL_CHARACTER).join(' ') : text
}
