import { roster } from '../contenders/roster.ts'
import type { Purpose } from '../contenders/validator.ts'
import { Heat } from '../harness/heat.ts'
import type { ModuleSystem } from '../harness/modules.ts'
import { Probe } from '../harness/probe.ts'
import { isSelected, type Settings } from '../harness/settings.ts'
import type { ColdStartProbe, Start } from '../probes/cold-start.ts'
import { speedOverFastestPeer } from '../reporting/comparison.ts'
import { reportDropouts } from '../reporting/dropouts.ts'
import { atLeast, figure } from '../reporting/figures.ts'
import { median } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'

const routeCount = 200
const phases = ['load', 'declare', 'serve'] as const

// Gatepost keeps its defaults in both. The peers must choose between a quick start and speed afterwards.
const purposes = { 'peers-compiled': 'accept', 'peers-tuned': 'start' } satisfies Record<string, Purpose>

async function race(title: string, system: ModuleSystem, purpose: Purpose, settings: Settings): Promise<Heat<Start>> {
  const heat = new Heat<Start>(title, roster('validators', settings))
  const start = (contender: string): Promise<Start> =>
    new Probe<ColdStartProbe>('cold-start', { system }).callOnce('measure', contender, system, purpose, routeCount)
  // An unrecorded start brings each library's files into the operating system's cache.
  if (!settings.quick) await heat.together(start)
  await heat.interleave(settings.quick ? 2 : 8, start)
  return heat
}

function rowsOf(heat: Heat<Start>): string[][] {
  const totals = heat.map(({ load, declare, serve }) => load + declare + serve)
  const speed = speedOverFastestPeer(totals)
  return heat.entrants.map((contender) => [
    heat.title,
    heat.samples(contender)[0]?.decodes ? contender : `${contender} (decodes nothing)`,
    ...phases.map((phase) => figure(heat.map((sample) => sample[phase]).samples(contender), ' ms')),
    figure(totals.samples(contender), ' ms'),
    ...(contender === 'gatepost' ? [figure(speed, 'x'), atLeast(2, median(speed))] : []),
  ])
}

export async function run(settings: Settings): Promise<string[]> {
  const heats: Heat<Start>[] = []
  for (const system of ['esm', 'commonjs'] as const) {
    for (const [peers, purpose] of Object.entries(purposes)) {
      const title = `${system}/${peers}`
      if (isSelected(title, settings.only)) heats.push(await race(title, system, purpose, settings))
    }
  }
  return [
    `Time in a fresh process to load the library, declare ${routeCount} distinct routes and serve each once.`,
    table(
      ['Case', 'Contender', 'Load', 'Declare', 'Serve', 'Total', 'Speed over fastest peer', 'Target'],
      heats.flatMap(rowsOf),
    ),
    reportDropouts(heats),
  ]
}
