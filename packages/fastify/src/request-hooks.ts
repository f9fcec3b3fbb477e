// Fastify has no public way for a preHandler to add a hook, and only hooks see a reply after the app's own have run.
// Each request points to its route's context, which holds the hooks, so it is pointed to one that has more of them.

import type {
  FastifyReply,
  FastifyRequest,
  onErrorHookHandler,
  onSendHookHandler,
  preSerializationHookHandler,
} from 'fastify'
import { symbolFinder } from './symbol-finder.ts'

export interface ReplyHooks {
  /** Runs after the app's own, and only where `JSON.stringify` will write the value. */
  readonly preSerialization: preSerializationHookHandler
  /** Runs before the app's own. */
  readonly onSend: onSendHookHandler
  /** Runs after the app's own. */
  readonly onError: onErrorHookHandler
}

type RouteContext = { readonly [Name in keyof ReplyHooks]: readonly ReplyHooks[Name][] | null } & {
  readonly schema?: { readonly response?: unknown }
  /** The route's own context, in one that has been extended. */
  readonly gatepostBase?: RouteContext
}

const findContextKey = symbolFinder('fastify.context')
const findDefaultSerializerKey = symbolFinder('fastify.replySerializerDefault')
const findSerializerKey = symbolFinder('fastify.reply.serializer')

/** Gives a function that adds the hooks to one request. Of two validators, the later one sees the reply first. */
export function requestHooks(hooks: ReplyHooks): (request: FastifyRequest) => void {
  // Fastify caches compiled serializers on the context, so each extended one is kept.
  const extended = new WeakMap<RouteContext, RouteContext>()
  return (request) => {
    const key = findContextKey(request)
    if (key === undefined) throw new Error('Gatepost cannot check responses on this version of Fastify.')
    const holder = request as unknown as Record<symbol, RouteContext>
    const context = holder[key] as RouteContext
    if (!extended.has(context)) extended.set(context, extend(context, hooks))
    holder[key] = extended.get(context) as RouteContext
  }
}

function extend(context: RouteContext, { preSerialization, onSend, onError }: ReplyHooks): RouteContext {
  const base = context.gatepostBase ?? context
  const own = base.preSerialization ?? []
  const ofValidators = (context.preSerialization ?? []).slice(own.length)
  const isPlain = base.schema?.response === undefined && isUnset(base, findDefaultSerializerKey(base))
  return Object.assign(Object.create(context), {
    gatepostBase: base,
    preSerialization: isPlain ? [...own, preSerialization, ...ofValidators] : context.preSerialization,
    onSend: [onSend, ...(context.onSend ?? [])],
    onError: [...(context.onError ?? []), onError],
  })
}

/** Whether `reply.serializer()` has been called, or may have been. */
export function hasOwnSerializer(reply: FastifyReply): boolean {
  return !isUnset(reply, findSerializerKey(reply))
}

/** A version of Fastify that keeps a serializer elsewhere is taken to have one. */
function isUnset(holder: object, key: symbol | undefined): boolean {
  return key !== undefined && !(holder as Record<symbol, unknown>)[key]
}
