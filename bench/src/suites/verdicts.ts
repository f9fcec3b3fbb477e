import { roster } from '../contenders/roster.ts'
import { Heat } from '../harness/heat.ts'
import { Pool } from '../harness/pool.ts'
import { type Settings, select } from '../harness/settings.ts'
import type { VerdictsProbe } from '../probes/verdicts.ts'
import { speedOverFastestPeer } from '../reporting/comparison.ts'
import { reportDropouts } from '../reporting/dropouts.ts'
import { amount, atLeast, figure } from '../reporting/figures.ts'
import { geometricMean, median } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'
import { dataSetNames } from '../workloads/data-sets.ts'

const plans = {
  full: { warmUpMilliseconds: 800, rounds: 12, roundMilliseconds: 40 },
  quick: { warmUpMilliseconds: 150, rounds: 4, roundMilliseconds: 15 },
}

/** Valid documents cannot expose a validator that skips checks. On damaged ones, the majority is taken to be right. */
async function dropOutvoted(heat: Heat, pool: Pool<VerdictsProbe>): Promise<void> {
  const ballots = new Map<string, boolean[]>()
  await heat.each(async (contender) => ballots.set(contender, await pool.of(contender).call('judgeDamagedCopies')))
  for (const [contender, verdicts] of ballots) {
    const outvoted = verdicts.filter(
      (verdict, index) => [...ballots.values()].filter((other) => other[index] !== verdict).length > ballots.size / 2,
    )
    if (outvoted.length > 0)
      heat.drop(contender, `outvoted on ${outvoted.length} of ${verdicts.length} damaged documents`)
  }
}

async function race(dataSet: string, settings: Settings): Promise<Heat> {
  const plan = settings.quick ? plans.quick : plans.full
  const heat = new Heat(dataSet, roster('validators', settings))
  const pool = new Pool<VerdictsProbe>('verdicts')
  await heat.together((contender) => pool.of(contender).call('prepare', contender, dataSet, settings.corpus))
  await heat.each((contender) => pool.of(contender).call('measure', plan.warmUpMilliseconds))
  await heat.interleave(plan.rounds, (contender) => pool.of(contender).call('measure', plan.roundMilliseconds))
  await dropOutvoted(heat, pool)
  await pool.stop()
  return heat
}

export async function run(settings: Settings): Promise<string[]> {
  const contenders = roster('validators', settings)
  const heats: Heat[] = []
  for (const dataSet of select(dataSetNames(settings.corpus), settings.only)) heats.push(await race(dataSet, settings))

  const rows = heats.map((heat) => {
    const speed = speedOverFastestPeer(heat)
    const times = contenders.map((contender) => figure(heat.samples(contender), ' ns'))
    return [heat.title, ...times, figure(speed, 'x'), atLeast(0.8, median(speed))]
  })
  const speeds = heats.map((heat) => median(speedOverFastestPeer(heat))).filter(Number.isFinite)
  if (speeds.length > 0) {
    const mean = geometricMean(speeds)
    rows.push([
      `Geometric mean of ${speeds.length}`,
      ...contenders.map(() => ''),
      amount(mean, 'x'),
      atLeast(1.5, mean),
    ])
  }
  return [
    'Time for the verdict on one valid document, warm.',
    table(['Data set', ...contenders, 'Speed over fastest peer', 'Target'], rows),
    reportDropouts(heats),
  ]
}
