import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

const NODE_MODULES = fileURLToPath(new URL('../../../../node_modules', import.meta.url))

/** A user's project, in which the built packages are installed. It lasts for one test. */
export class Folder {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), 'gatepost-')))

  /** A value that is neither text nor bytes is written as JSON. */
  constructor(files: Readonly<Record<string, unknown>>) {
    onTestFinished(() => rmSync(this.path, { recursive: true, force: true }))
    symlinkSync(NODE_MODULES, this.at('node_modules'), 'junction')
    for (const [name, content] of Object.entries(files)) this.write(name, content)
  }

  at(name: string): string {
    return join(this.path, name)
  }

  write(name: string, content: unknown): void {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array
    mkdirSync(dirname(this.at(name)), { recursive: true })
    writeFileSync(this.at(name), isRaw ? content : JSON.stringify(content, null, 2))
  }

  read(name: string): string {
    return readFileSync(this.at(name), 'utf8')
  }

  /** What a script prints as JSON, in a process where code generation is forbidden. */
  runLockedDown(name: string): unknown {
    const output = execFileSync(process.execPath, ['--disallow-code-generation-from-strings', this.at(name)])
    return JSON.parse(String(output))
  }
}
