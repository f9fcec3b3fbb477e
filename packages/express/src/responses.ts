import { type ResponseCheck, warnIfBypassed } from '@gatepost/validator-core/adapter'
import type { NextFunction, Request, Response } from 'express'
import { holdBack, withdraw } from './held-response.ts'
import { followRoute } from './route-visit.ts'

type Outgoing = Parameters<ResponseCheck>[0]
type Send = (...parameters: unknown[]) => Response

const JSON_HEADERS = { 'content-type': 'application/json' }
/** Text and bytes without a type are not sent as JSON. */
const NOT_JSON_HEADERS = { 'content-type': 'application/octet-stream' }

/** A `next` that, once the request has passed, has the response checked whenever the handler sends it. */
export function checkingResponse(
  watch: (req: Request, res: Response) => ResponseCheck,
  req: Request,
  res: Response,
  next: NextFunction,
): (error?: Error) => void {
  return (refusal) => {
    if (refusal !== undefined) return next(refusal)
    const { route } = req
    // Only the route's own `next` reaches its error handlers, and only the current router's reaches that router's.
    const raise = (error: Error): void =>
      (route !== undefined && req.route === route ? next : (req.next ?? next))(error)
    const visit = followRoute(req)
    const checkAny = watch(req, res)
    // A later route that the request is passed on to answers for itself.
    const check: ResponseCheck = (outgoing) =>
      visit.isPassedOn && req.route !== route ? undefined : checkAny(outgoing)
    intercept(res, check, raise)
    warnIfBypassed(res, check)
    next()
  }
}

/** `json` and `jsonp` end in `send`, which so sees the text that the app's replacer has made. */
function intercept(res: Response, check: ResponseCheck, raise: (error: Error) => void): void {
  let serialising: { payload: unknown } | undefined
  for (const name of ['json', 'jsonp'] as const) {
    const serialise: Send = res[name]
    res[name] = (...parameters: unknown[]) => {
      serialising ??= { payload: parameters[0] }
      try {
        return serialise.apply(res, parameters)
      } finally {
        serialising = undefined
      }
    }
  }

  let hasPassed = false
  function sendIfPassed(outgoing: Outgoing | undefined, send: () => Response): Response {
    if (outgoing === undefined) return send()
    const pass = (): Response => {
      hasPassed = true
      return send()
    }
    const verdict = check(outgoing)
    if (verdict === undefined) return pass()
    if (verdict instanceof Promise) holdBack(res, verdict, pass, raise)
    else withdraw(res, verdict, raise)
    return res
  }

  const { send, end } = res as unknown as Record<'send' | 'end', Send>
  res.send = (...parameters: unknown[]) => {
    const outgoing = serialising ? asJson(parameters[0], serialising.payload) : asContent(res, parameters[0])
    serialising = undefined
    return sendIfPassed(outgoing, () => send.apply(res, parameters))
  }
  // `send` ends in `end`, with content that has been checked.
  res.end = (...parameters: unknown[]) =>
    sendIfPassed(hasPassed ? undefined : asLastChunk(res, parameters), () => end.apply(res, parameters))
}

/** JSONP is the JSON inside a call, whose name has no parentheses. */
function asJson(text: unknown, payload: unknown): Outgoing {
  const isCall = typeof text === 'string' && text.startsWith('/**/')
  return { headers: JSON_HEADERS, body: isCall ? text.slice(text.indexOf('(') + 1, -2) : text, payload }
}

/** Any other value comes back through `json`. */
function asContent(res: Response, payload: unknown): Outgoing | undefined {
  const body = payload ?? ''
  if (typeof body !== 'string' && !ArrayBuffer.isView(body)) return undefined
  return res.hasHeader('content-type') ? { body, payload } : { headers: NOT_JSON_HEADERS, body, payload }
}

/** `end` takes content, its encoding and a callback, each of which may be left out. */
function asLastChunk(res: Response, [chunk, encoding]: unknown[]): Outgoing | undefined {
  // Without content, no JSON leaves, whatever the type says.
  if (!chunk || typeof chunk === 'function') return { headers: NOT_JSON_HEADERS }
  const isEncoded = typeof chunk === 'string' && typeof encoding === 'string'
  return asContent(res, isEncoded ? Buffer.from(chunk, encoding as BufferEncoding) : chunk)
}
