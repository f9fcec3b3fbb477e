// `json` and `jsonp` end in `send`, and `send` in `end`. A response is checked once, at the first of these steps after
// which nothing changes its JSON: as a value where Express will write it plainly, and otherwise as text.

import { type Replacement, type ResponseCheck, relabel } from '@gatepost/validator-core/adapter'
import type { Response } from 'express'
import { holdBack, withdraw } from './held-response.ts'
import { isStockWriter, jsonIn, withJson } from './json-writer.ts'

type Outgoing = Parameters<ResponseCheck>[0]
type Send = (...parameters: unknown[]) => Response
type Senders = Record<'json' | 'jsonp' | 'send' | 'end', Send>

const JSON_HEADERS = { 'content-type': 'application/json' }
/** Text and bytes without a type are not sent as JSON. */
const NOT_JSON_HEADERS = { 'content-type': 'application/octet-stream' }

/** What all validators that watch one response share. */
interface Chain {
  /** The last validator's wrappers. */
  json?: Send
  send?: Send
  /** Between the validators and Express's own writers there is nothing that could change the JSON. */
  isPlain: boolean
}

const CHAIN = Symbol.for('gatepost.responseChain')

/** A call of `json` or `jsonp` that has not reached `send` yet. */
interface Writing {
  readonly payload: unknown
  readonly checked: Replacement | undefined
}

export function intercept(res: Response, check: ResponseCheck, raise: (error: Error) => void): void {
  const senders = res as unknown as Senders & { [CHAIN]?: Chain }
  const { json, jsonp, send, end } = senders
  const chain = senders[CHAIN] ?? { isPlain: !Object.hasOwn(res, 'json') && isStockWriter(json) }
  if (chain.send !== undefined && (chain.send !== send || chain.json !== json)) chain.isPlain = false
  let writing: Writing | undefined
  let hasPassed = false

  function sendIfPassed(outgoing: Outgoing, go: (replacement: Replacement | undefined) => Response): Response {
    let replacement: Replacement | undefined
    const verdict = check({ ...outgoing, replace: (checked) => (replacement = checked) })
    if (verdict === undefined) return go(replacement)
    if (verdict instanceof Promise) holdBack(res, verdict, () => go(replacement), raise)
    else withdraw(res, verdict, raise)
    return res
  }

  function write(writer: Send, parameters: unknown[], begun: Writing): Response {
    writing ??= begun
    try {
      return writer.apply(res, parameters)
    } finally {
      writing = undefined
    }
  }

  function sendValue(writer: Send, isPlain: boolean, parameters: unknown[]): Response {
    const [payload] = parameters
    // Express 4 also takes a status beside the value.
    if (!isPlain || parameters.length !== 1 || chain.send !== senders.send || res.app?.get('json replacer')) {
      return write(writer, parameters, { payload, checked: undefined })
    }
    return sendIfPassed({ body: payload, isUnwritten: true }, (checked) => {
      // The value's digits are put right in `send`, so an earlier validator must check the text.
      if (checked?.text !== undefined) chain.isPlain = false
      return write(writer, checked === undefined ? parameters : [checked.value], { payload, checked })
    })
  }

  function finish(sender: Send, parameters: unknown[]): Response {
    hasPassed = true
    return sender.apply(res, parameters)
  }

  function sendWritten(parameters: unknown[], { payload, checked }: Writing): Response {
    const [written] = parameters
    const go = (replacement: Replacement | undefined): Response =>
      finish(send, replacement?.text === undefined ? parameters : [withJson(res, written, replacement.text)])
    return checked ? go(checked) : sendIfPassed({ headers: JSON_HEADERS, body: jsonIn(written), payload }, go)
  }

  function sendContent(sender: Send, parameters: unknown[], payload: unknown): Response {
    const body = payload ?? ''
    // Any other value comes back through `json`.
    if (typeof body !== 'string' && !ArrayBuffer.isView(body)) return sender.apply(res, parameters)
    const headers = res.hasHeader('content-type') ? undefined : NOT_JSON_HEADERS
    return sendIfPassed({ headers, body, payload }, (replacement) => {
      if (replacement?.text === undefined) return finish(sender, parameters)
      relabel(res, replacement.text)
      return finish(sender, [replacement.text, ...parameters.filter((each) => typeof each === 'function')])
    })
  }

  senders[CHAIN] = chain
  senders.json = chain.json = (...parameters) => sendValue(json, chain.isPlain, parameters)
  senders.jsonp = (...parameters) => sendValue(jsonp, chain.isPlain && isStockWriter(jsonp), parameters)
  senders.send = chain.send = (...parameters) => {
    const begun = writing
    writing = undefined
    return begun ? sendWritten(parameters, begun) : sendContent(send, parameters, parameters[0])
  }
  // It takes content, its encoding and a callback, each of which may be left out.
  senders.end = (...parameters) => {
    if (hasPassed) return end.apply(res, parameters)
    const [chunk, encoding] = parameters
    // Without content, no JSON leaves, whatever the type says.
    if (!chunk || typeof chunk === 'function') {
      return sendIfPassed({ headers: NOT_JSON_HEADERS }, () => finish(end, parameters))
    }
    const isEncoded = typeof chunk === 'string' && typeof encoding === 'string'
    return sendContent(end, parameters, isEncoded ? Buffer.from(chunk, encoding as BufferEncoding) : chunk)
  }
}
