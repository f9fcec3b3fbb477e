import { resolve } from 'node:path'
import { parseArgs } from 'node:util'

export interface Settings {
  corpus: string | undefined
  only: string[] | undefined
  contenders: string[] | undefined
  quick: boolean
}

/** A suite exports this as `run`, and answers with blocks of Markdown. */
export type Suite = (settings: Settings) => Promise<string[]>

export function parseCommandLine(args: string[]): { suites: string[]; settings: Settings } {
  const { positionals, values } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      corpus: { type: 'string' },
      only: { type: 'string', multiple: true },
      contenders: { type: 'string', multiple: true },
      quick: { type: 'boolean', default: false },
    },
  })
  return {
    suites: positionals,
    settings: {
      // npm runs scripts from the package's folder, and keeps the caller's in INIT_CWD.
      corpus: values.corpus && resolve(process.env.INIT_CWD ?? '.', values.corpus),
      only: values.only?.flatMap((names) => names.split(',')),
      contenders: values.contenders?.flatMap((names) => names.split(',')),
      quick: values.quick,
    },
  }
}

/** Whether the command line asks for this name. Both `koa` and `valid` select `koa/valid`. */
export function isSelected(name: string, wanted: string[] | undefined): boolean {
  return wanted?.some((choice) => choice === name || name.split('/').includes(choice)) ?? true
}

export function select<Name extends string>(names: readonly Name[], wanted: string[] | undefined): Name[] {
  return names.filter((name) => isSelected(name, wanted))
}
