import { vi } from 'vitest'
import { run } from '../cli/program.ts'
import type { Folder } from './folder.ts'

interface Outcome {
  readonly code: number
  readonly output: string
  /** The lines on standard error. */
  readonly errors: readonly string[]
}

/** Runs a `gatepost` command line in a folder, without the cost of a process. */
export async function command(folder: Folder, line: string): Promise<Outcome> {
  const home = process.cwd()
  const spies = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true))
  process.chdir(folder.path)
  try {
    const code = await run(line.split(' ').filter(Boolean))
    const [output = '', errors = ''] = spies.map((spy) => spy.mock.calls.map(([text]) => text).join(''))
    return { code, output, errors: errors.split('\n').filter(Boolean) }
  } finally {
    process.chdir(home)
    for (const spy of spies) spy.mockRestore()
  }
}
