import { Probe } from '../harness/probe.ts'
import type { Settings } from '../harness/settings.ts'
import type { RequestsProbe, Timing } from '../probes/requests.ts'
import { amount, atLeast, figure } from '../reporting/figures.ts'
import { geometricMean, median } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'
import { kindNames, type Validity, validities } from '../workloads/routes/kinds.ts'

const plans = {
  full: { processes: 5, warmUpRounds: 20, rounds: 30 },
  quick: { processes: 1, warmUpRounds: 10, rounds: 10 },
}

const targets: Record<Validity, { mean: number; worst?: number }> = {
  valid: { mean: 1.3, worst: 0.7 },
  invalid: { mean: 0.8 },
}

/** The chosen names, or the whole list when the command line chooses none of them. */
function chosen<Name extends string>(names: Name[], only: string[] | undefined): Name[] {
  const halves = only?.flatMap((choice) => choice.split('/'))
  const some = names.filter((name) => halves?.includes(name))
  return some.length > 0 ? some : names
}

export async function run({ quick, only, profile }: Settings): Promise<string[]> {
  const { processes, warmUpRounds, rounds } = quick ? plans.quick : plans.full
  const kinds = chosen(kindNames, only)
  const columns = chosen(validities, only)
  if (only && kinds === kindNames && columns === validities) return [`Choose from ${kindNames.join(', ')}.`]
  const cases = kinds.flatMap((kind) => columns.map((validity) => `${kind}/${validity}`))

  const runs: Record<string, Timing>[] = []
  while (runs.length < processes) {
    const probe = new Probe<RequestsProbe>('requests', { timeoutSeconds: 600, profile })
    runs.push(await probe.callOnce('measure', cases, warmUpRounds, rounds))
  }
  const samples = (kind: string, validity: Validity, measure: keyof Timing): number[] =>
    runs.flatMap((timings) => timings[`${kind}/${validity}`]?.[measure] ?? [])

  const rows = kinds.map((kind) => [
    kind,
    ...columns.flatMap((validity) => [
      amount(median(samples(kind, validity, 'gatepost')), ' ns'),
      amount(median(samples(kind, validity, 'ajv')), ' ns'),
      figure(samples(kind, validity, 'speed'), 'x'),
    ]),
  ])
  const summary = columns.map((validity) => {
    const speeds = kinds.map((kind) => median(samples(kind, validity, 'speed')))
    const [mean, worst] = [geometricMean(speeds), Math.min(...speeds)]
    const target = targets[validity]
    return [
      validity,
      amount(mean, 'x'),
      atLeast(target.mean, mean),
      `${amount(worst, 'x')} (${kinds[speeds.indexOf(worst)]})`,
      target.worst ? atLeast(target.worst, worst) : '',
    ]
  })
  return [
    `${kindNames.length} kinds of route, all alive in one process. Speed is Gatepost's over Ajv's.`,
    table(['Route', ...columns.flatMap((validity) => [`Gatepost, ${validity}`, `Ajv, ${validity}`, 'Speed'])], rows),
    table(['Requests', 'Geometric mean', 'Target', 'Worst', 'Target'], summary),
  ]
}
