import { roster } from '../contenders/roster.ts'
import { Heat } from '../harness/heat.ts'
import { Pool } from '../harness/pool.ts'
import { isSelected, type Settings } from '../harness/settings.ts'
import { sendTraffic } from '../harness/traffic.ts'
import type { HttpProbe, Usage } from '../probes/http.ts'
import { speedOver } from '../reporting/comparison.ts'
import { reportDropouts } from '../reporting/dropouts.ts'
import { atLeast, figure } from '../reporting/figures.ts'
import { median } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'
import { orderWithOneMistake, toWire, validOrder } from '../workloads/order-requests.ts'
import { times } from '../workloads/values.ts'

const plans = {
  full: { warmUpSeconds: 6, rounds: 40, roundSeconds: 0.2 },
  quick: { warmUpSeconds: 0.6, rounds: 3, roundSeconds: 0.15 },
}

const traffic = {
  valid: { status: 200, requests: times(24, validOrder).map(toWire) },
  invalid: { status: 400, requests: times(24, orderWithOneMistake).map(toWire) },
}

async function race(framework: string, validity: keyof typeof traffic, settings: Settings): Promise<Heat<Usage>> {
  const plan = settings.quick ? plans.quick : plans.full
  const { requests, status } = traffic[validity]
  const contenders = roster(`servers/${framework}`, settings)
  const heat = new Heat<Usage>(
    `${framework}/${validity}`,
    contenders.filter((contender) => validity === 'valid' || contender !== 'unvalidated'),
  )
  const pool = new Pool<HttpProbe>('http')
  const ports = new Map<string, number>()

  async function round(contender: string, seconds: number): Promise<Usage> {
    await pool.of(contender).call('startRound')
    await sendTraffic(ports.get(contender) as number, requests, status, seconds)
    return pool.of(contender).call('endRound')
  }

  await heat.together(async (contender) =>
    ports.set(contender, await pool.of(contender).call('listen', framework, contender)),
  )
  await heat.each((contender) => round(contender, plan.warmUpSeconds))
  await heat.interleave(plan.rounds, (contender) => round(contender, plan.roundSeconds))
  await pool.stop()
  return heat
}

function rowsOf(heat: Heat<Usage>): string[][] {
  const rates = heat.map((usage) => usage.requestsPerSecond)
  const wallTimes = heat.map((usage) => 1 / usage.requestsPerSecond)
  const cpuTimes = heat.map((usage) => usage.cpuMicrosecondsPerRequest)
  return heat.entrants.map((contender) => {
    const target = contender === 'unvalidated' ? 0.95 : 1
    const comparisons = [wallTimes, cpuTimes]
      .map((costs) => speedOver(contender, costs))
      .flatMap((speed) => [figure(speed, 'x'), atLeast(target, median(speed))])
    return [
      heat.title,
      contender,
      figure(rates.samples(contender), ''),
      figure(cpuTimes.samples(contender), ' µs'),
      ...(contender === 'gatepost' ? [] : comparisons),
    ]
  })
}

export async function run(settings: Settings): Promise<string[]> {
  const heats: Heat<Usage>[] = []
  for (const framework of ['express', 'koa', 'fastify']) {
    for (const validity of ['valid', 'invalid'] as const) {
      if (isSelected(`${framework}/${validity}`, settings.only)) heats.push(await race(framework, validity, settings))
    }
  }
  return [
    "The order route over loopback. Each ratio is Gatepost's speed over that of the row's server.",
    table(
      ['Traffic', 'Server', 'Requests a second', 'CPU a request', 'By requests', 'Target', 'By CPU', 'Target'],
      heats.flatMap(rowsOf),
    ),
    reportDropouts(heats),
  ]
}
