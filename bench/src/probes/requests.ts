import { isDeepStrictEqual } from 'node:util'
import { loadValidator } from '../contenders/roster.ts'
import type { Outcome, Route, Validator } from '../contenders/validator.ts'
import { expose } from '../harness/expose.ts'
import { orderRoute } from '../workloads/order.ts'
import { decoded, orderWithFourMistakes, toWire, validOrder } from '../workloads/order-requests.ts'
import { type Parts, parseRequest, type WireRequest } from '../workloads/route.ts'
import { times } from '../workloads/values.ts'

export type Validity = 'valid' | 'invalid'

// Enough to vary the shapes and hide the clock; few enough to be in the processor's cache, as a request just parsed is.
const batchSize = 120

let validator: Validator
let route: Route
let validity: Validity
let batch: WireRequest[]

// Outcomes are kept, so that V8 cannot skip making them.
const outcomes: Outcome[] = []

/** Every message is read, so that issues made on demand are paid for too. */
function serve(requests: Parts[]): number {
  let characters = 0
  for (let index = 0; index < requests.length; index++) {
    const outcome = route(requests[index] as Parts)
    outcomes[index] = outcome
    if (outcome.ok) continue
    characters += outcome.error.message.length
    for (const issue of validator.issuesOf(outcome.error)) characters += issue.message?.length ?? 0
  }
  return characters
}

function isRight(outcome: Outcome, index: number): boolean {
  if (!outcome.ok) return validity === 'invalid' && validator.issuesOf(outcome.error).length === 4
  const { params, query, headers, body } = JSON.parse(JSON.stringify(outcome.value))
  const declaredHeaders = { 'x-request-id': headers['x-request-id'], 'x-api-version': headers['x-api-version'] }
  const handedOn = { params, query, headers: declaredHeaders, body }
  return validity === 'valid' && isDeepStrictEqual(handedOn, decoded(validOrder(index)))
}

const methods = {
  async prepare(contender: string, wanted: Validity): Promise<void> {
    validator = await loadValidator(contender)
    if (!validator.decodes) throw new Error('it does not convert text or fill in defaults from plain JSON Schema')
    validity = wanted
    route = validator.compileRoute(orderRoute, validity === 'valid' ? 'accept' : 'explain')
    batch = times(batchSize, validity === 'valid' ? validOrder : orderWithFourMistakes).map(toWire)
  },

  /** Nanoseconds a request, without the time to make it. */
  measure(milliseconds: number): number {
    const deadline = performance.now() + milliseconds
    let elapsed = 0
    let served = 0
    do {
      const requests = batch.map(parseRequest)
      const start = performance.now()
      const characters = serve(requests)
      elapsed += performance.now() - start
      served += requests.length
      if (validity === 'valid' && characters > 0) throw new Error('it refuses a valid request')
    } while (performance.now() < deadline)

    const wrong = outcomes.findIndex((outcome, index) => !isRight(outcome, index))
    if (wrong >= 0) throw new Error(`wrong answer to request ${wrong}: ${JSON.stringify(outcomes[wrong])}`)
    return (elapsed * 1e6) / served
  },
}

export type RequestsProbe = typeof methods

expose(methods)
