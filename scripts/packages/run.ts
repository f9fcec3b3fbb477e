import { spawnSync } from 'node:child_process'

/** Runs a command and gives what it printed. If it fails, the error holds all of that. */
export function run(folder: string, command: string, ...parameters: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, parameters, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  })
  if (status !== 0) {
    throw new Error(`${command} ${parameters.join(' ')} failed in ${folder}\n${stdout}${stderr}`, { cause: error })
  }
  return stdout
}

/** Packs a built package, and gives the tarball's name. */
export function pack(folder: string, destination: string): string {
  return run(folder, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', destination)
    .trim()
    .split('\n')
    .at(-1) as string
}
