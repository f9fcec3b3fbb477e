import { roster } from '../contenders/roster.ts'
import { type Contestant, type Costs, measureCosts } from '../harness/server-costs.ts'
import { type Settings, select } from '../harness/settings.ts'
import { mixedRequests } from '../harness/traffic.ts'
import { absent, amount, atLeast, figure } from '../reporting/figures.ts'
import { mean, median, ratios } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'
import { servedRoutes } from '../workloads/routes/served.ts'

// V8 is still optimising a server after 15,000 requests, and the compiler's CPU time would count.
const plans = {
  full: { processes: 5, warmUpTurns: 200, turns: 120 },
  quick: { processes: 1, warmUpTurns: 200, turns: 60 },
}

const requestsPerTurn = 120
const targetShare = 94

// A second unvalidated server. How far its share is from 100% shows how far to trust the others.
const control = 'control'

function contestant(framework: string, name: string, { profile }: Settings): Contestant {
  const server = name === control ? 'unvalidated' : name
  return {
    name,
    server: [`servers/${framework}/${server}`],
    profile: name === 'gatepost' ? profile : undefined,
    verify: (client) =>
      client.send(mixedRequests('invalid', servedRoutes.length), server === 'unvalidated' ? 200 : 400),
  }
}

export async function run(settings: Settings): Promise<string[]> {
  const plan = settings.quick ? plans.quick : plans.full
  const turn = mixedRequests('valid', requestsPerTurn)
  const rows: string[][] = []
  const shares = { gatepost: [] as number[], usual: [] as number[], control: [] as number[] }

  for (const framework of select(['express', 'koa', 'fastify'], settings.only)) {
    const names = [...new Set(['unvalidated', control, ...roster(`servers/${framework}`, settings)])]
    const runs: Costs[] = []
    const contestants = names.map((name) => contestant(framework, name, settings))
    while (runs.length < plan.processes) runs.push(await measureCosts(contestants, turn, plan))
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
