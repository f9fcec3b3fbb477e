import { resolve } from 'node:path'
import { parseArgs } from 'node:util'

export interface Settings {
  corpus: string | undefined
  document: string | undefined
  profile: string | undefined
  only: string[] | undefined
  contenders: string[] | undefined
  quick: boolean
}

/** A suite exports this as `run`, and answers with blocks of Markdown. */
export type Suite = (settings: Settings) => Promise<string[]>

// npm runs scripts from the package's folder, and keeps the caller's in INIT_CWD.
function fromCaller(path: string | undefined): string | undefined {
  return path && resolve(process.env.INIT_CWD ?? '.', path)
}

export function parseCommandLine(args: string[]): { suites: string[]; settings: Settings } {
  const { positionals, values } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      corpus: { type: 'string' },
      document: { type: 'string' },
      profile: { type: 'string' },
      only: { type: 'string', multiple: true },
      contenders: { type: 'string', multiple: true },
      quick: { type: 'boolean', default: false },
    },
  })
  return {
    suites: positionals,
    settings: {
      corpus: fromCaller(values.corpus),
      document: fromCaller(values.document),
      profile: fromCaller(values.profile),
      only: values.only?.flatMap((names) => names.split(',')),
      contenders: values.contenders?.flatMap((names) => names.split(',')),
      quick: values.quick,
    },
  }
}

/** Whether the command line asks for this name. Both `size` and `wrong-items` select `size/wrong-items`. */
export function isSelected(name: string, wanted: string[] | undefined): boolean {
  return wanted?.some((choice) => choice === name || name.split('/').includes(choice)) ?? true
}

export function select<Name extends string>(names: readonly Name[], wanted: string[] | undefined): Name[] {
  return names.filter((name) => isSelected(name, wanted))
}
