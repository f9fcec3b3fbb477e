import { type ResponseCheck, stopWatching } from '@gatepost/validator-core/adapter'
import type { ErrorRequestHandler, NextFunction, Request, Response } from 'express'
import { holdBack, withdraw } from './held-response.ts'

type Outgoing = Parameters<ResponseCheck>[0]
type Send = (...parameters: unknown[]) => Response

const JSON_HEADERS = { 'content-type': 'application/json' }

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
    noticeErrors(req)
    const check = watch(req, res)
    // A later route that the request is passed on to answers for itself.
    intercept(res, (outgoing) => (route === undefined || req.route === route ? check(outgoing) : undefined), raise)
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

  const send: Send = res.send
  res.send = (...parameters: unknown[]) => {
    const outgoing = serialising ? asJson(parameters[0], serialising.payload) : asContent(res, parameters[0])
    serialising = undefined
    const verdict = outgoing && check(outgoing)
    if (verdict === undefined) return send.apply(res, parameters)
    if (verdict instanceof Promise) holdBack(res, verdict, () => send.apply(res, parameters), raise)
    else withdraw(res, verdict, raise)
    return res
  }
}

/** JSONP is the JSON inside a call, whose name has no parentheses. */
function asJson(text: unknown, payload: unknown): Outgoing {
  const isCall = typeof text === 'string' && text.startsWith('/**/')
  return { headers: JSON_HEADERS, body: isCall ? text.slice(text.indexOf('(') + 1, -2) : text, payload }
}

/** Text and bytes without a type are not sent as JSON. Any other value comes back through `json`. */
function asContent(res: Response, payload: unknown): Outgoing | undefined {
  const body = payload ?? ''
  const isContent = typeof body === 'string' || ArrayBuffer.isView(body)
  return isContent && res.hasHeader('content-type') ? { body, payload } : undefined
}

const onError: ErrorRequestHandler = (error, req, _res, next) => {
  stopWatching(req)
  next(error)
}

/** Express tells middleware nothing of a later error, so the route gets one more error handler, at its end. */
function noticeErrors({ route, method }: Request): void {
  if (route === undefined) return
  const verb = method.toLowerCase()
  const handlesVerb = (layer: { handle: unknown; method?: string }): boolean =>
    layer.handle === onError && (layer.method ?? verb) === verb
  if (route.stack.some(handlesVerb)) return
  // Adding a handler for a method that the route does not have would change what it answers.
  if (route.methods[verb]) route[verb](onError)
  else if (route.methods._all) route.all(onError)
}
