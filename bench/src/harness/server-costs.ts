import type { HttpProbe } from '../probes/http.ts'
import { pick } from '../workloads/values.ts'
import { Probe } from './probe.ts'
import { Client, type Message } from './traffic.ts'

export interface Contestant {
  name: string
  /** A module under `contenders`, and what its `createServer` is given. */
  server: [module: string, ...parameters: string[]]
  profile?: string | undefined
  /** Throws unless the server answers as it should. */
  verify(client: Client): Promise<void>
}

export interface Plan {
  warmUpTurns: number
  turns: number
}

/** Microseconds of CPU time a request, by server. */
export type Costs = Record<string, number>

/** Starts a fresh process for each server. They take short turns at the same requests, so that all meet the same machine. */
export async function measureCosts(contestants: Contestant[], turn: Message[], plan: Plan): Promise<Costs> {
  const probes = contestants.map(({ profile }) => new Probe<HttpProbe>('http', { profile }))
  const clients: Client[] = []
  const cpuTimes = (): Promise<number[]> => Promise.all(probes.map((probe) => probe.call('cpuMicroseconds')))

  try {
    for (const [index, { server, verify }] of contestants.entries()) {
      clients.push(new Client(await pick(probes, index).call('listen', ...server)))
      await verify(pick(clients, index))
    }
    for (let count = 0; count < plan.warmUpTurns; count++) {
      await Promise.all(clients.map((client) => client.send(turn, 200)))
    }
    const before = await cpuTimes()
    for (let count = 0; count < plan.turns; count++) {
      for (let place = 0; place < clients.length; place++) await pick(clients, count + place).send(turn, 200)
    }
    const after = await cpuTimes()
    const cost = (index: number): number => (pick(after, index) - pick(before, index)) / (plan.turns * turn.length)
    return Object.fromEntries(contestants.map(({ name }, index) => [name, cost(index)]))
  } finally {
    for (const client of clients) client.close()
    await Promise.all(probes.map((probe) => probe.stop()))
  }
}
