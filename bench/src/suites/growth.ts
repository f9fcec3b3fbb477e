import { roster } from '../contenders/roster.ts'
import { Heat } from '../harness/heat.ts'
import { Pool } from '../harness/pool.ts'
import { type Settings, select } from '../harness/settings.ts'
import type { GrowthProbe } from '../probes/growth.ts'
import { reportDropouts } from '../reporting/dropouts.ts'
import { amount, atMost, figure } from '../reporting/figures.ts'
import { median } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'
import { type PayloadName, payloads } from '../workloads/payloads.ts'

type Costs = ReturnType<GrowthProbe['measure']>

const mostGrowth = 12

// Taking a reading allocates a little itself, so a ratio of smaller figures than this would be noise.
const leastBytes = 16_000

async function race(name: PayloadName, settings: Settings): Promise<Heat<Costs>> {
  // The target is Gatepost's own. Peers run when they are named.
  const heat = new Heat<Costs>(
    name,
    roster('validators', { ...settings, contenders: settings.contenders ?? ['gatepost'] }),
  )
  const pool = new Pool<GrowthProbe>('growth', { nodeFlags: ['--expose-gc'] })
  const measure = (contender: string): Promise<Costs> => pool.of(contender).call('measure')
  await heat.together((contender) => pool.of(contender).call('prepare', contender, name))
  await heat.each(measure)
  await heat.interleave(settings.quick ? 3 : 15, measure)
  await pool.stop()
  return heat
}

function cellsOf(samples: Costs[]): string[] {
  const time = samples.map(({ small, large }) => large.milliseconds / small.milliseconds)
  const memory = samples.map(
    ({ small, large }) => Math.max(large.bytes, leastBytes) / Math.max(small.bytes, leastBytes),
  )
  const change = (measure: (cost: Costs['small']) => number, unit: string): string =>
    (['small', 'large'] as const)
      .map((size) => amount(median(samples.map((costs) => measure(costs[size]))), unit))
      .join(' → ')
  return [
    change((cost) => cost.milliseconds, ' ms'),
    figure(time, 'x'),
    atMost(mostGrowth, median(time)),
    change((cost) => cost.bytes / 1000, ' kB'),
    figure(memory, 'x'),
    atMost(mostGrowth, median(memory)),
  ]
}

export async function run(settings: Settings): Promise<string[]> {
  const heats: Heat<Costs>[] = []
  const rows: string[][] = []
  for (const name of select(Object.keys(payloads) as PayloadName[], settings.only)) {
    const heat = await race(name, settings)
    const { size, unit } = payloads[name]
    heats.push(heat)
    for (const contender of heat.entrants) {
      rows.push([name, amount(size, ` ${unit}`), contender, ...cellsOf(heat.samples(contender))])
    }
  }
  return [
    `A valid body, and one ten times its size. In the memory ratio, less than ${leastBytes / 1000} kB counts as that much.`,
    table(['Payload', 'Smaller size', 'Contender', 'Time', 'Growth', 'Target', 'Allocated', 'Growth', 'Target'], rows),
    reportDropouts(heats),
  ]
}
