import { relative, sep } from 'node:path'

/** Something to mend in a file. */
export interface Finding {
  readonly file: string
  readonly line?: number | undefined
  readonly pointer?: string | undefined
  readonly message: string
  readonly isWarning?: boolean
}

/** Stops the work on one file. */
export class FindingsError extends Error {
  readonly findings: readonly Finding[]

  constructor(...findings: Finding[]) {
    super(findings.map((finding) => describeFinding(finding, process.cwd())).join('\n'))
    this.findings = findings
  }
}

/** The findings that an error carries. Any other error is thrown on. */
export function findingsOf(error: unknown): readonly Finding[] {
  if (error instanceof FindingsError) return error.findings
  throw error
}

/** One line, whatever the names in it hold. */
export function describeFinding({ file, line, pointer, message, isWarning }: Finding, folder: string): string {
  const place = `${portablePath(folder, file)}${line === undefined ? '' : `:${line}`}${pointer ? `#${pointer}` : ''}`
  return `${place}: ${isWarning ? 'warning: ' : ''}${message}`.replace(/[\p{Cc}\u2028\u2029]/gu, unicodeEscape)
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** A relative path that is spelt the same on every system. */
export function portablePath(folder: string, file: string): string {
  return relative(folder, file).split(sep).join('/')
}
