// A handler that has called `send` believes the response gone, and may go on with `res.end()` or `next()`.
// While the response is held back, it has to look sent, or these would answer in its place.

import { pinResponse } from '@gatepost/validator-core/adapter'
import type { Response } from 'express'

/** Sends a response once its async check has passed. */
export function holdBack(
  res: Response,
  verdict: Promise<Error | undefined>,
  send: () => void,
  raise: (error: Error) => void,
): void {
  const restore = pinResponse(res)
  const release = feignSent(res)
  verdict
    .then((error) => {
      release()
      if (error !== undefined) return withdraw(res, error, raise)
      restore()
      send()
    })
    .catch(raise)
}

/** Lets the app's error handlers answer. Throwing would end the process, if the handler sent from a callback. */
export function withdraw(res: Response, error: Error, raise: (error: Error) => void): void {
  let release: (() => void) | undefined
  const resume = (): void => {
    release?.()
    release = undefined
  }
  // Ahead of an error handler in either queue, so that only the rest of the handler's own turn is ignored.
  process.nextTick(resume)
  queueMicrotask(resume)
  // After a `next()`, Express's final handler may try to answer twice.
  res.once('prefinish', () => Object.assign(res, { setHeader: () => res, removeHeader() {}, end: () => res }))
  raise(error)
  if (!res.headersSent) release = feignSent(res)
}

/** Gives the function that undoes it. */
function feignSent(res: Response): () => void {
  const ignore = (): Response => res
  const standIns = {
    headersSent: true,
    send: ignore,
    end: ignore,
    write: ignore,
    writeHead: ignore,
    flushHeaders: ignore,
  }
  const originals = Object.keys(standIns).map((name) => [name, Object.getOwnPropertyDescriptor(res, name)] as const)
  Object.defineProperties(res, Object.getOwnPropertyDescriptors(standIns))
  return () => {
    for (const [name, original] of originals) {
      if (original === undefined) Reflect.deleteProperty(res, name)
      else Object.defineProperty(res, name, original)
    }
  }
}
