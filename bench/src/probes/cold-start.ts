import { isDeepStrictEqual } from 'node:util'
import { loadValidator } from '../contenders/roster.ts'
import type { Purpose } from '../contenders/validator.ts'
import { expose } from '../harness/expose.ts'
import type { ModuleSystem } from '../harness/modules.ts'
import { distinctRoute } from '../workloads/many-routes.ts'
import { times } from '../workloads/values.ts'

/** The phases are in milliseconds. */
export interface Start {
  decodes: boolean
  load: number
  declare: number
  serve: number
}

const methods = {
  async measure(contender: string, system: ModuleSystem, purpose: Purpose, routeCount: number): Promise<Start> {
    const workload = times(routeCount, distinctRoute)

    const start = performance.now()
    const validator = await loadValidator(contender, system)
    const loaded = performance.now()
    const routes = workload.map((entry) => ({ ...entry, route: validator.compileRoute(entry.schemas, purpose) }))
    const declared = performance.now()
    const answers = routes.map(({ route, request, decoded }) => route(validator.decodes ? request : decoded))
    const served = performance.now()

    for (const [index, { route, decoded }] of routes.entries()) {
      const answer = answers[index]
      if (!answer?.ok || !isDeepStrictEqual({ ...(answer.value.query as object) }, decoded.query)) {
        throw new Error(`wrong answer on route ${index}`)
      }
      // Each check of this kind can cost a compilation, so a few routes stand for all.
      const misspelt = { ...decoded, body: { ...(decoded.body as object), email: 'nobody' } }
      if (index < 3 && route(misspelt).ok) throw new Error('it does not assert formats')
    }
    return { decodes: validator.decodes, load: loaded - start, declare: declared - loaded, serve: served - declared }
  },
}

export type ColdStartProbe = typeof methods

expose(methods)
