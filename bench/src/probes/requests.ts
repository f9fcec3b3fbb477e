import { inspect, isDeepStrictEqual } from 'node:util'
import { ajvRoute } from '../contenders/routes/ajv.ts'
import { gatepostRoute } from '../contenders/routes/gatepost.ts'
import type { Issue, Outcome, Route } from '../contenders/validator.ts'
import { expose } from '../harness/expose.ts'
import { median, ratios } from '../reporting/statistics.ts'
import { type Parts, parseRequest, type WireRequest } from '../workloads/route.ts'
import { type RouteKind, toWire } from '../workloads/routes/kind.ts'
import { kindNames, kinds, validities } from '../workloads/routes/kinds.ts'
import { pick, times } from '../workloads/values.ts'

/** Nanoseconds a request, and Gatepost's speed over Ajv's. Each is the median of the rounds. */
export interface Timing {
  gatepost: number
  ajv: number
  speed: number
}

/** One kind of route with its valid or its invalid requests, named like `form/valid`. */
interface Case {
  name: string
  kind: RouteKind
  isValid: boolean
  requests: WireRequest[]
  gatepost: Route
  ajv: Route
}

// Enough to hide the clock; few enough to be in the processor's cache, as a request just parsed is.
const batchSize = 120
const batchesPerRound = 5

const cases = kindNames.flatMap((name) => {
  const kind = kinds[name]
  const gatepost = gatepostRoute(kind)
  return validities.map((validity): Case => {
    const isValid = validity === 'valid'
    const requests = kind[validity].map((sample) => toWire(kind, sample))
    const ajv = ajvRoute(kind, { allErrors: !isValid })
    return { name: `${name}/${validity}`, kind, isValid, requests, gatepost, ajv }
  })
})

// Outcomes are kept, so that V8 cannot skip making them.
const kept = { outcomes: [] as Outcome[], characters: 0 }

/** Every message is read, so that issues made on demand are paid for too. */
function serve(route: Route, requests: Parts[]): void {
  for (let index = 0; index < requests.length; index++) {
    const outcome = route(requests[index] as Parts)
    kept.outcomes[index] = outcome
    if (outcome.ok) continue
    const { message, issues } = outcome.error as Error & { issues: Issue[] }
    kept.characters += message.length
    for (const issue of issues) kept.characters += issue.message?.length ?? 0
  }
}

/** Nanoseconds a request, without the time to parse it. */
function timeBatch(route: Route, requests: WireRequest[]): number {
  const batch = times(batchSize, (index) => parseRequest(pick(requests, index)))
  const start = performance.now()
  serve(route, batch)
  return ((performance.now() - start) * 1e6) / batchSize
}

function timeRound({ gatepost, ajv, requests }: Case, gatepostFirst: boolean): Omit<Timing, 'speed'> {
  const round = { gatepost: 0, ajv: 0 }
  for (let batch = 0; batch < batchesPerRound; batch++) {
    if (gatepostFirst) round.gatepost += timeBatch(gatepost, requests) / batchesPerRound
    round.ajv += timeBatch(ajv, requests) / batchesPerRound
    if (!gatepostFirst) round.gatepost += timeBatch(gatepost, requests) / batchesPerRound
  }
  return round
}

/** The parts that have a schema, and of the headers the declared ones. Cloning evens out the prototypes. */
function handedOn(outcome: Outcome, { schemas }: RouteKind): unknown {
  if (!outcome.ok) return 'refused'
  const parts = Object.keys(schemas).map((part) => outcome.value[part as keyof Parts])
  const headers = outcome.value.headers as Record<string, unknown>
  const declared = Object.keys(schemas.headers?.properties ?? {}).map((name) => headers[name])
  return structuredClone(parts.map((part) => (part === headers ? declared : part)))
}

function checkAnswers({ name, kind, isValid, requests, gatepost, ajv }: Case): void {
  for (const [index, request] of requests.entries()) {
    const [ours, theirs] = [gatepost, ajv].map((route) => handedOn(route(parseRequest(request)), kind))
    if (isDeepStrictEqual(ours, theirs) && (ours !== 'refused') === isValid) continue
    throw new Error(`${name}, request ${index}: ${inspect({ gatepost: ours, ajv: theirs }, { depth: null })}`)
  }
}

const methods = {
  /** Every route is warmed with valid and invalid requests, whichever cases are then timed. */
  measure(names: string[], warmUpRounds: number, rounds: number): Record<string, Timing> {
    cases.forEach(checkAnswers)
    for (let round = 0; round < warmUpRounds; round++) for (const each of cases) timeRound(each, true)
    const timed = cases.filter(({ name }) => names.includes(name))
    const samples = times(rounds, (round) => timed.map((each) => timeRound(each, round % 2 === 0)))
    cases.forEach(checkAnswers)

    return Object.fromEntries(
      timed.map(({ name }, index) => {
        const gatepost = samples.map((round) => pick(round, index).gatepost)
        const ajv = samples.map((round) => pick(round, index).ajv)
        return [name, { gatepost: median(gatepost), ajv: median(ajv), speed: median(ratios(ajv, gatepost)) }]
      }),
    )
  },
}

export type RequestsProbe = typeof methods

expose(methods)
