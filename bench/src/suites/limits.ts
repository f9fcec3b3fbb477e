import { Heat } from '../harness/heat.ts'
import { Probe } from '../harness/probe.ts'
import { type Settings, select } from '../harness/settings.ts'
import type { Engine, LimitsProbe } from '../probes/limits.ts'
import { reportDropouts } from '../reporting/dropouts.ts'
import { amount, atMost, figure } from '../reporting/figures.ts'
import { table } from '../reporting/table.ts'
import { limitCases } from '../workloads/limit-cases.ts'

const mostMilliseconds = 300
const engines: Record<string, Engine> = { 'gatepost interpreter': 'interpreter', 'gatepost generated': 'generated' }

async function race(name: string, { quick }: Settings): Promise<Heat> {
  const heat = new Heat(name, Object.keys(engines))
  await heat.interleave(quick ? 1 : 3, (entrant) => {
    const probe = new Probe<LimitsProbe>('limits', { nodeFlags: ['--max-old-space-size=256'], timeoutSeconds: 5 })
    return probe.callOnce('measure', name, engines[entrant] as Engine)
  })
  return heat
}

/** A limit is a promise about every call, so the slowest one is judged. A failure is slower than any. */
function slowest(heat: Heat): number {
  return heat.dropped.size > 0 ? Infinity : Math.max(...heat.entrants.flatMap((entrant) => heat.samples(entrant)))
}

function rowOf(heat: Heat, title = heat.title): string[] {
  return [
    title,
    ...Object.keys(engines).map((entrant) => figure(heat.samples(entrant), ' ms')),
    heat.dropped.size > 0 ? 'failed' : amount(slowest(heat), ' ms'),
    atMost(mostMilliseconds, slowest(heat), ' ms'),
  ]
}

export async function run(settings: Settings): Promise<string[]> {
  const heats: Heat[] = []
  for (const name of select(Object.keys(limitCases), settings.only)) heats.push(await race(name, settings))

  // The formats share one row, unless cases were asked for by name.
  const formats = settings.only ? [] : heats.filter((heat) => heat.title.startsWith('format/'))
  const rows = heats.filter((heat) => !formats.includes(heat)).map((heat) => rowOf(heat))
  const [slowestFormat] = formats.toSorted((a, b) => slowest(b) - slowest(a))
  if (slowestFormat) rows.push(rowOf(slowestFormat, `${slowestFormat.title} (slowest of ${formats.length})`))
  return [
    'Time to declare a route and answer its first request, in a fresh process with a 256 MB heap.',
    table(['Case', 'Interpreter', 'Generated', 'Slowest call', 'Target'], rows),
    reportDropouts(heats),
  ]
}
