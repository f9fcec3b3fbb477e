// Express tells middleware nothing of what happens after it, and `req.route` is only the route that matched last:
// under `use()` it may be one that the request has left, and in a route's sub-router it is the sub-router's.
// So a route whose responses are checked is made to report when a request leaves its handlers, or meets an error.

import { stopWatching } from '@gatepost/validator-core/adapter'
import type { ErrorRequestHandler, NextFunction, Request, Response } from 'express'

type RunLayer = (req: Request, res: Response, next: NextFunction) => void

interface Layer {
  readonly handle: { readonly length: number }
  /** Express 5. */
  handleRequest?: RunLayer
  /** Express 4. */
  handle_request?: RunLayer
}

/** A request's way through a route, from one validator on. */
export interface Visit {
  /** One of the route's handlers has called `next`, and no other has started since. */
  isPassedOn: boolean
}

interface FollowedRoute {
  readonly visits: WeakMap<Request, readonly Visit[]>
  /** The methods that have `onError`. */
  readonly verbs: Set<string>
  followedLayers: number
}

const followedRoutes = new WeakMap<object, FollowedRoute>()

/** Follows a request through the rest of `req.route`. If the request has left that route already, nothing is reported. */
export function followRoute(req: Request): Visit {
  const { route } = req
  const visit = { isPassedOn: false }
  if (!Array.isArray(route?.stack)) return visit
  const followed = followedRoutes.get(route) ?? { visits: new WeakMap(), verbs: new Set(), followedLayers: 0 }
  followedRoutes.set(route, followed)
  noticeErrors(req, followed.verbs)
  while (followed.followedLayers < route.stack.length) follow(route.stack[followed.followedLayers++], followed.visits)
  followed.visits.set(req, [...(followed.visits.get(req) ?? []), visit])
  return visit
}

function follow(layer: Layer, visits: FollowedRoute['visits']): void {
  const name = layer.handleRequest === undefined ? 'handle_request' : 'handleRequest'
  const run = layer[name]
  // A route of validators alone answers nothing itself: it stands guard for the later ones.
  if (run === undefined || layer.handle.length > 3 || 'read' in layer.handle) return
  layer[name] = (req, res, next) => {
    const begun = visits.get(req) ?? []
    for (const visit of begun) visit.isPassedOn = false
    run.call(layer, req, res, (signal?: unknown) => {
      for (const visit of begun) visit.isPassedOn = true
      next(signal)
    })
  }
}

const onError: ErrorRequestHandler = (error, req, _res, next) => {
  stopWatching(req, error)
  next(error)
}

/** Gives the route one more error handler, at its end. */
function noticeErrors({ route, method }: Request, verbs: Set<string>): void {
  // Adding a handler for a method that the route does not have would change what it answers.
  const verb = route.methods[method.toLowerCase()] ? method.toLowerCase() : route.methods._all && 'all'
  if (!verb || verbs.has(verb)) return
  verbs.add(verb)
  route[verb](onError)
}
