// Fastify has no public way for a preHandler to add a hook, and only an onSend hook sees what the serializers have made.
// Each request points to its route's context, which holds the hooks, so it is pointed to one that has more of them.

import type { FastifyRequest, onErrorHookHandler, onSendHookHandler } from 'fastify'
import { symbolFinder } from './symbol-finder.ts'

interface RouteContext {
  onSend: readonly onSendHookHandler[] | null
  onError: readonly onErrorHookHandler[] | null
}

/** Gives a function that adds two hooks to one request: `onSend` before the app's own, and `onError` after them. */
export function requestHooks(
  onSend: onSendHookHandler,
  onError: onErrorHookHandler,
): (request: FastifyRequest) => void {
  // Fastify caches compiled serializers on the context, so each extended one is kept.
  const extended = new WeakMap<RouteContext, RouteContext>()
  return (request) => {
    const key = contextKey(request)
    const context: RouteContext = Reflect.get(request, key)
    if (!extended.has(context)) {
      const hooks = { onSend: [onSend, ...(context.onSend ?? [])], onError: [...(context.onError ?? []), onError] }
      extended.set(context, Object.assign(Object.create(context), hooks))
    }
    Reflect.set(request, key, extended.get(context))
  }
}

const findContextKey = symbolFinder('fastify.context')

function contextKey(request: FastifyRequest): symbol {
  const key = findContextKey(request)
  if (key === undefined) throw new Error('Gatepost cannot check responses on this version of Fastify.')
  return key
}
