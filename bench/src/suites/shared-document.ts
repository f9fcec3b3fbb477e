import { basename } from 'node:path'
import { Heat } from '../harness/heat.ts'
import { Probe } from '../harness/probe.ts'
import type { Settings } from '../harness/settings.ts'
import type { Cost, SharedDocumentProbe, Way } from '../probes/shared-document.ts'
import { atMost, figure } from '../reporting/figures.ts'
import { median, ratios } from '../reporting/statistics.ts'
import { table } from '../reporting/table.ts'

const mostRoutes = 400
const ways: Way[] = ['one compile', 'compileRequest', 'createValidate']
const targets = { time: 3, peakMegabytes: 200 }

export async function run({ document, quick, profile }: Settings): Promise<string[]> {
  if (!document) return ['Skipped: it needs `--document <file>`.']
  const heat = new Heat<Cost>(basename(document), ways)
  await heat.interleave(quick ? 1 : 5, (way) => {
    const options = { nodeFlags: ['--expose-gc'], timeoutSeconds: 120, profile }
    return new Probe<SharedDocumentProbe>('shared-document', options).callOnce(
      'measure',
      document,
      way as Way,
      mostRoutes,
    )
  })
  for (const [way, reason] of heat.dropped) throw new Error(`${way}: ${reason}`)

  const times = heat.map((cost) => cost.cpuMilliseconds)
  const heaps = heat.map((cost) => cost.heapBytes / 1e6)
  const peaks = heat.map((cost) => cost.peakBytes / 1e6)
  const rows = ways.map((way) => {
    const slowdown = ratios(times.samples(way), times.samples('one compile'))
    const judged = [
      figure(slowdown, 'x'),
      atMost(targets.time, median(slowdown)),
      atMost(targets.peakMegabytes, median(peaks.samples(way)), ' MB'),
    ]
    return [
      way,
      figure(times.samples(way), ' ms'),
      figure(heaps.samples(way), ' MB'),
      figure(peaks.samples(way), ' MB'),
      ...(way === 'one compile' ? [] : judged),
    ]
  })
  return [
    `Declaring ${heat.samples('one compile')[0]?.routes} routes that each refer to a schema in ${heat.title}.`,
    table(
      ['Declared by', 'CPU time', 'Heap kept', 'Peak memory', 'Time over one compile', 'Target', 'Memory target'],
      rows,
    ),
  ]
}
