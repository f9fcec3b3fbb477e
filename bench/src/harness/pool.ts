import type { Methods } from './expose.ts'
import { Probe, type ProbeOptions } from './probe.ts'

/** One long-lived process for each contender, started on first use. */
export class Pool<Api extends Methods> {
  readonly #probes = new Map<string, Probe<Api>>()
  readonly #start: () => Probe<Api>

  constructor(name: string, options?: ProbeOptions) {
    this.#start = () => new Probe(name, options)
  }

  of(contender: string): Probe<Api> {
    const probe = this.#probes.get(contender) ?? this.#start()
    this.#probes.set(contender, probe)
    return probe
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#probes.values()].map((probe) => probe.stop()))
  }
}
