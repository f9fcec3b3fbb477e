import { roster } from '../contenders/roster.ts'
import { Probe } from '../harness/probe.ts'
import { type Settings, select } from '../harness/settings.ts'
import { Client, mixedRequests } from '../harness/traffic.ts'
import type { HttpProbe } from '../probes/http.ts'
import { absent, amount, atLeast, figure } from '../reporting/figures.ts'
import { mean, median, ratios } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'
import { servedRoutes } from '../workloads/routes/served.ts'
import { pick } from '../workloads/values.ts'

// V8 is still optimising a server after 15,000 requests, and the compiler's CPU time would count.
const plans = {
  full: { processes: 5, warmUpTurns: 200, turns: 120 },
  quick: { processes: 1, warmUpTurns: 200, turns: 60 },
}

const requestsPerTurn = 120
const targetShare = 94

// A second unvalidated server. How far its share is from 100% shows how far to trust the others.
const control = 'control'

/** Microseconds of CPU time a request, by server. */
type Costs = Record<string, number>

/** Starts a fresh process for each server. They take short turns, so that all meet the same machine. */
async function measure(framework: string, names: string[], { quick, profile }: Settings): Promise<Costs> {
  const { warmUpTurns, turns } = quick ? plans.quick : plans.full
  const valid = mixedRequests('valid', requestsPerTurn)
  const probes = names.map(
    (name) => new Probe<HttpProbe>('http', { profile: name === 'gatepost' ? profile : undefined }),
  )
  const clients: Client[] = []

  const cpuTimes = (): Promise<number[]> => Promise.all(probes.map((probe) => probe.call('cpuMicroseconds')))

  try {
    for (const [index, name] of names.entries()) {
      const server = name === control ? 'unvalidated' : name
      const client = new Client(await pick(probes, index).call('listen', framework, server))
      clients.push(client)
      await client.send(mixedRequests('invalid', servedRoutes.length), server === 'unvalidated' ? 200 : 400)
    }
    for (let turn = 0; turn < warmUpTurns; turn++) await Promise.all(clients.map((client) => client.send(valid, 200)))
    const before = await cpuTimes()
    for (let turn = 0; turn < turns; turn++) {
      for (let place = 0; place < clients.length; place++) await pick(clients, turn + place).send(valid, 200)
    }
    const after = await cpuTimes()
    const cost = (index: number): number => (pick(after, index) - pick(before, index)) / (turns * requestsPerTurn)
    return Object.fromEntries(names.map((name, index) => [name, cost(index)]))
  } finally {
    for (const client of clients) client.close()
    await Promise.all(probes.map((probe) => probe.stop()))
  }
}

export async function run(settings: Settings): Promise<string[]> {
  const { processes } = settings.quick ? plans.quick : plans.full
  const rows: string[][] = []
  const shares = { gatepost: [] as number[], usual: [] as number[], control: [] as number[] }

  for (const framework of select(['express', 'koa', 'fastify'], settings.only)) {
    const names = [...new Set(['unvalidated', control, ...roster(`servers/${framework}`, settings)])]
    const runs: Costs[] = []
    while (runs.length < processes) runs.push(await measure(framework, names, settings))
    const costs = (name: string): number[] => runs.flatMap((run) => run[name] ?? [])
    for (const name of names) {
      const share = ratios(costs('unvalidated'), costs(name)).map((ratio) => ratio * 100)
      rows.push([framework, name, figure(costs(name), ' µs'), name === 'unvalidated' ? absent : figure(share, '%')])
      if (name !== 'unvalidated') shares[name === 'gatepost' || name === control ? name : 'usual'].push(median(share))
    }
  }
  return [
    `Valid requests to ${servedRoutes.length} routes over loopback. A share is the unvalidated server's CPU time over the row's.`,
    table(['Framework', 'Server', 'CPU a request', 'Share'], rows),
    table(
      ['Server', 'Mean share', 'Target'],
      [
        ['Gatepost', amount(mean(shares.gatepost), '%'), atLeast(targetShare, mean(shares.gatepost), '%')],
        ['The usual validators', amount(mean(shares.usual), '%')],
        ['Control', amount(mean(shares.control), '%')],
      ],
    ),
  ]
}
