import { compile, compileRequest } from '@gatepost/validator-core'
import { expose } from '../harness/expose.ts'
import { type Answer, type LimitCase, limitCases } from '../workloads/limit-cases.ts'

export type Engine = 'interpreter' | 'generated'

function answerTo({ schemas, request, verdictOnly }: LimitCase, engine: Engine): Answer {
  if (verdictOnly && schemas.body) {
    return { ok: compile(schemas.body, { engine }).is(request.body), keywords: [], truncated: false }
  }
  const result = compileRequest(schemas, { engine }).validate(request)
  if (result.ok) return { ok: true, value: result.value, keywords: [], truncated: false }
  return { ok: false, keywords: result.error.issues.map(({ keyword }) => keyword), truncated: result.error.truncated }
}

const methods = {
  /** Milliseconds to declare the route and answer its first request. */
  measure(name: string, engine: Engine): number {
    const limitCase = limitCases[name]?.()
    if (!limitCase) throw new Error(`There is no case "${name}".`)
    const start = performance.now()
    const answer = answerTo(limitCase, engine)
    const elapsed = performance.now() - start
    if (limitCase.isRight(answer)) return elapsed
    throw new Error(
      `wrong outcome: ${answer.ok ? 'accepted' : `refused (${[...new Set(answer.keywords)].join(', ')})`}`,
    )
  },
}

export type LimitsProbe = typeof methods

expose(methods)
