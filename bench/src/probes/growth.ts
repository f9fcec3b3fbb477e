import { loadValidator } from '../contenders/roster.ts'
import type { Route } from '../contenders/validator.ts'
import { expose } from '../harness/expose.ts'
import { bytesAllocatedBy, collectGarbage } from '../harness/garbage.ts'
import { type PayloadName, payloads } from '../workloads/payloads.ts'
import { times } from '../workloads/values.ts'

export interface Cost {
  milliseconds: number
  bytes: number
}

const warmUpCalls = 2000

let route: Route
let small: string
let large: string

function accept(body: unknown): void {
  if (!route({ body }).ok) throw new Error('it refuses a valid body')
}

function costOfOne(text: string, copies: number): Cost {
  const bodies = times(copies, () => JSON.parse(text))
  collectGarbage()
  let elapsed = 0
  const bytes = bytesAllocatedBy(() => {
    const start = performance.now()
    bodies.forEach(accept)
    elapsed = performance.now() - start
  })
  return { milliseconds: elapsed / copies, bytes: bytes / copies }
}

const methods = {
  async prepare(contender: string, name: PayloadName): Promise<void> {
    const { schema, size, make } = payloads[name]
    route = (await loadValidator(contender)).compileRoute({ body: schema }, 'accept')
    small = JSON.stringify(make(size))
    large = JSON.stringify(make(size * 10))
    // Engines switch after so many calls, and both sizes must meet the same one.
    const tiny = JSON.stringify(make(10))
    times(warmUpCalls, () => accept(JSON.parse(tiny)))
  },

  /** Ten small bodies against one large: the same bytes pass through the processor's caches on both sides. */
  measure(): { small: Cost; large: Cost } {
    return { small: costOfOne(small, 10), large: costOfOne(large, 1) }
  },
}

export type GrowthProbe = typeof methods

expose(methods)
