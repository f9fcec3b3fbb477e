import { type ResponseCheck, warnIfBypassed } from '@gatepost/validator-core/adapter'
import type { NextFunction, Request, Response } from 'express'
import { expectMoreProperties } from './hidden-classes.ts'
import { intercept } from './interception.ts'
import { followRoute } from './route-visit.ts'

/** A `next` that, once the request has passed, has the response checked whenever the handler sends it. */
export function checkingResponse(
  watch: (req: Request, res: Response) => ResponseCheck,
  req: Request,
  res: Response,
  next: NextFunction,
): (error?: Error) => void {
  return (refusal) => {
    if (refusal !== undefined) return next(refusal)
    expectMoreProperties(res)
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
