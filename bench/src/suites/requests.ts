import { roster } from '../contenders/roster.ts'
import { Heat } from '../harness/heat.ts'
import { Pool } from '../harness/pool.ts'
import { type Settings, select } from '../harness/settings.ts'
import type { RequestsProbe, Validity } from '../probes/requests.ts'
import { speedOver, speedOverFastestPeer } from '../reporting/comparison.ts'
import { reportDropouts } from '../reporting/dropouts.ts'
import { atLeast, figure } from '../reporting/figures.ts'
import { median } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'

const plans = {
  full: { warmUpMilliseconds: 1000, rounds: 18, roundMilliseconds: 100 },
  quick: { warmUpMilliseconds: 400, rounds: 6, roundMilliseconds: 40 },
}

const targets: Record<Validity, number> = { valid: 1.5, invalid: 1 }

async function race(validity: Validity, settings: Settings): Promise<Heat> {
  const plan = settings.quick ? plans.quick : plans.full
  const heat = new Heat(validity, roster('validators', settings))
  const pool = new Pool<RequestsProbe>('requests')
  await heat.together((contender) => pool.of(contender).call('prepare', contender, validity))
  await heat.each((contender) => pool.of(contender).call('measure', plan.warmUpMilliseconds))
  await heat.interleave(plan.rounds, (contender) => pool.of(contender).call('measure', plan.roundMilliseconds))
  await pool.stop()
  return heat
}

export async function run(settings: Settings): Promise<string[]> {
  const contenders = roster('validators', settings)
  const heats: Heat[] = []
  const rows: string[][] = []
  for (const validity of select(['valid', 'invalid'], settings.only)) {
    const heat = await race(validity, settings)
    const overAjv = speedOver('ajv', heat)
    heats.push(heat)
    rows.push([
      validity,
      ...contenders.map((contender) => figure(heat.samples(contender), ' ns')),
      figure(speedOverFastestPeer(heat), 'x'),
      figure(overAjv, 'x'),
      atLeast(targets[validity], median(overAjv)),
    ])
  }
  return [
    'Time for a whole order request: decoded when valid, and as an error object with its four issues when invalid.',
    table(['Request', ...contenders, 'Speed over fastest peer', 'Speed over Ajv', 'Target'], rows),
    reportDropouts(heats),
  ]
}
