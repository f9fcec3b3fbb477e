import { describeFinding, type Finding, findingsOf } from '../finding.ts'

/** The command could not start on its work. It exits with 2, where findings exit with 1. */
export class UsageError extends Error {}

/** Prints each finding once, though several schemas may lead to it. */
export class Report {
  errors = 0
  warnings = 0
  readonly #printed = new Set<string>()

  add(...findings: readonly Finding[]): void {
    for (const finding of findings) {
      const line = describeFinding(finding, process.cwd())
      if (this.#printed.has(line)) continue
      this.#printed.add(line)
      if (finding.isWarning) this.warnings++
      else this.errors++
      process.stderr.write(`${line}\n`)
    }
  }

  /** Does one piece of work, and reports the findings that stop it. */
  async attempt(work: () => Promise<void>): Promise<void> {
    await work().catch((error) => this.add(...findingsOf(error)))
  }

  conclude(summary: string): void {
    process.stdout.write(`${summary}\n`)
  }
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}
