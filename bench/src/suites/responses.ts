import { deepStrictEqual } from 'node:assert'
import type { Treatment } from '../contenders/responder.ts'
import { type Contestant, type Costs, measureCosts } from '../harness/server-costs.ts'
import { type Settings, select } from '../harness/settings.ts'
import { amount, atLeast, figure } from '../reporting/figures.ts'
import { mean, median, ratios } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'
import { listingSchema, listings } from '../workloads/listings.ts'
import { times } from '../workloads/values.ts'

const plans = {
  full: { processes: 3, warmUpTurns: 120, turns: 60 },
  quick: { processes: 1, warmUpTurns: 100, turns: 40 },
}

const turn = times(100, () => ({ method: 'GET', path: '/', headers: {}, body: '' }))
const targetShares = { checked: 88, filtered: 95 }

function contestant(framework: string, treatment: Treatment, listing: string, { profile }: Settings): Contestant {
  const filters = treatment === 'filtered' || treatment === 'built-in'
  const declared = filters ? Object.keys(listingSchema.items.properties) : undefined
  const expected = JSON.parse(JSON.stringify(listings[listing], declared))
  return {
    name: treatment,
    server: [`responders/${framework}`, treatment, listing],
    profile: treatment === 'filtered' ? profile : undefined,
    verify: async (client) => deepStrictEqual(await (await fetch(client.origin)).json(), expected),
  }
}

export async function run(settings: Settings): Promise<string[]> {
  const plan = settings.quick ? plans.quick : plans.full
  const rows: string[][] = []
  const means: string[][] = []

  for (const listing of Object.keys(listings)) {
    const shares: Record<string, number[]> = { checked: [], filtered: [] }
    for (const framework of select(['express', 'koa', 'fastify'], settings.only)) {
      const treatments: Treatment[] = ['checked', 'filtered', ...(framework === 'fastify' ? ['built-in' as const] : [])]
      const contestants = ['unvalidated' as const, ...treatments].map((each) =>
        contestant(framework, each, listing, settings),
      )
      const runs: Costs[] = []
      while (runs.length < plan.processes) runs.push(await measureCosts(contestants, turn, plan))
      const costs = (name: string): number[] => runs.flatMap((run) => run[name] ?? [])
      const cells = treatments.map((treatment) => {
        const share = ratios(costs('unvalidated'), costs(treatment)).map((ratio) => ratio * 100)
        shares[treatment]?.push(median(share))
        return figure(share, '%')
      })
      rows.push([listing, framework, figure(costs('unvalidated'), ' µs'), ...cells])
    }
    for (const [treatment, target] of Object.entries(targetShares)) {
      const share = mean(shares[treatment] ?? [])
      means.push([listing, treatment, amount(share, '%'), atLeast(target, share, '%')])
    }
  }
  return [
    "A list of 50 records over loopback. A share is the unvalidated server's CPU time over the column's.",
    table(['Records', 'Framework', 'Unvalidated', 'Checked', 'Filtered', "Fastify's schema"], rows),
    table(['Records', 'Responses', 'Mean share', 'Target'], means),
  ]
}
