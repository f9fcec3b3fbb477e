import { type ChildProcess, fork } from 'node:child_process'
import type { Methods, Reply } from './expose.ts'
import { builtFile, type ModuleSystem } from './modules.ts'

export interface ProbeOptions {
  system?: ModuleSystem
  nodeFlags?: string[]
  /** How long one call may take. */
  timeoutSeconds?: number
  /** A folder for the process's CPU profile. */
  profile?: string | undefined
}

/** A measured process: plain `node` on one built file of `probes/`. */
export class Probe<Api extends Methods> {
  readonly #child: ChildProcess
  readonly #ended: Promise<string>
  readonly #timeoutSeconds: number

  constructor(name: string, { system, nodeFlags = [], timeoutSeconds = 30, profile }: ProbeOptions = {}) {
    this.#timeoutSeconds = timeoutSeconds
    this.#child = fork(builtFile(`probes/${name}`, system), {
      execArgv: profile ? [...nodeFlags, '--cpu-prof', `--cpu-prof-dir=${profile}`] : nodeFlags,
      env: { ...process.env, NODE_ENV: 'production', NODE_OPTIONS: '' },
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    })
    this.#ended = new Promise((resolve) => {
      this.#child.on('exit', (code, signal) => resolve(`the process ended with ${signal ?? `code ${code}`}`))
      this.#child.on('error', (error) => resolve(error.message))
    })
  }

  async call<Method extends keyof Api>(
    method: Method,
    ...args: Parameters<Api[Method]>
  ): Promise<Awaited<ReturnType<Api[Method]>>> {
    let timer: NodeJS.Timeout | undefined
    const reply = await new Promise<Reply>((resolve) => {
      timer = setTimeout(resolve, this.#timeoutSeconds * 1000, { failure: `no answer in ${this.#timeoutSeconds} s` })
      this.#ended.then((failure) => resolve({ failure }))
      this.#child.once('message', resolve).send({ method, args })
    })
    clearTimeout(timer)
    if ('failure' in reply) throw new Error(reply.failure)
    return reply.value as Awaited<ReturnType<Api[Method]>>
  }

  /** Makes one call, and ends the process. */
  callOnce<Method extends keyof Api>(
    method: Method,
    ...args: Parameters<Api[Method]>
  ): Promise<Awaited<ReturnType<Api[Method]>>> {
    return this.call(method, ...args).finally(() => this.stop())
  }

  async stop(): Promise<void> {
    // An idle probe exits when it is disconnected, and writes its profile. One that hangs has to be killed.
    if (this.#child.connected) this.#child.disconnect()
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), 10_000)
    await this.#ended
    clearTimeout(timer)
  }
}
