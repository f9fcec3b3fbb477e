import type { Issue } from './issue.ts'

const ISSUES_NAMED = 3

/** One line that names the first issues. */
export function summarise(issues: readonly Issue[], truncated: boolean): string {
  let line = ''
  for (let index = 0; index < issues.length && index < ISSUES_NAMED; index++) {
    const { in: part = 'value', pointer, path = [pointer], message } = issues[index] as Issue
    // The keys are tested and not the pointer, which V8 would first have to join.
    const where = path.some(isUnusualKey) ? onOneLine(pointer) : pointer
    line += `${index === 0 ? '' : '; '}${part}${where} ${onOneLine(message)}`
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

/** Keys are short, so this is quicker than calling a regular expression. */
function isUnusualKey(key: string | number): boolean {
  if (typeof key !== 'string') return false
  for (let index = 0; index < key.length; index++) {
    if (key.charCodeAt(index) < 0x20 || key.charCodeAt(index) > 0x7e) return true
  }
  return false
}
