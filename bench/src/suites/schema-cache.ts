import { Heat } from '../harness/heat.ts'
import { Probe } from '../harness/probe.ts'
import type { Settings } from '../harness/settings.ts'
import type { Reading, SchemaCacheProbe } from '../probes/schema-cache.ts'
import { reportDropouts } from '../reporting/dropouts.ts'
import { amount, atMost } from '../reporting/figures.ts'
import { table } from '../reporting/table.ts'

const schemasPerReading = 5000

// "Flat": once the first interval has filled the caches, no reading is more than a tenth higher.
const mostGrowth = 1.1

export async function run({ quick }: Settings): Promise<string[]> {
  const heat = new Heat<Reading>('distinct schemas', ['gatepost'])
  const probe = new Probe<SchemaCacheProbe>('schema-cache', { nodeFlags: ['--expose-gc'] })
  await heat.interleave(quick ? 3 : 10, () => probe.call('serve', schemasPerReading))
  await probe.stop()

  const readings = heat.samples('gatepost')
  const [first] = readings
  if (!first) return [reportDropouts([heat])]
  const rows = readings.map(({ schemas, heapBytes, microsecondsPerSchema }) => [
    amount(schemas, ''),
    amount(microsecondsPerSchema, ' µs'),
    amount(heapBytes / 1e6, ' MB'),
    amount(heapBytes / first.heapBytes, 'x'),
    atMost(mostGrowth, heapBytes / first.heapBytes),
  ])
  return [
    'One route whose body schema differs on every request. The heap is read after a full collection.',
    table(['Schemas so far', 'Time a schema', 'Heap', 'Over first reading', 'Target'], rows),
  ]
}
