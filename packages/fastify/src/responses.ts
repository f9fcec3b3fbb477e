// A reply is checked once: as a value where Fastify will write it plainly, and otherwise as the text that is sent.

import {
  pinResponse,
  type RawResponse,
  type Replacement,
  type ResponseCheck,
  relabel,
  stopWatching,
  warnIfBypassed,
} from '@gatepost/validator-core/adapter'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { pinCookies } from './pending-cookies.ts'
import { ReplyHead } from './reply-head.ts'
import { hasOwnSerializer, type ReplyHooks, requestHooks } from './request-hooks.ts'

type Done = (error?: Error) => void
type Outgoing = Parameters<ResponseCheck>[0]

interface Watch {
  readonly reply: FastifyReply
  readonly head: RawResponse
  readonly check: ResponseCheck
  readonly dropLaterCookies: () => void
  /** What the handler gave to `send`. */
  payload: unknown
  /** The value has been checked, and its text need not be. */
  isChecked: boolean
  /** A reply is held while it waits for its verdict or for the error handler. */
  isHeld: boolean
}

/** Makes a hook's `done` into one that, once the request has passed, has the reply checked whenever it is sent. */
export function checkingReplies(
  watch: (request: FastifyRequest, response: RawResponse) => ResponseCheck,
): (reply: FastifyReply, done: Done) => Done {
  // A WeakMap would do, but would keep every reply alive through a garbage collection or two.
  const WATCH = Symbol('gatepost.watch')
  type Watched = FastifyReply & { [WATCH]: Watch }
  const addHooks = requestHooks(hooksFor((reply) => (reply as Watched)[WATCH]))

  return (reply, done) => (refusal) => {
    if (refusal !== undefined) return done(refusal)
    try {
      addHooks(reply.request)
    } catch (error) {
      return done(error as Error)
    }
    const head = new ReplyHead(reply)
    const check = watch(reply.request, head)
    const dropLaterCookies = pinCookies(reply)
    const watching = { reply, head, check, dropLaterCookies, payload: undefined, isChecked: false, isHeld: false }
    ;(reply as Watched)[WATCH] = watching
    warnIfBypassed(reply.raw, check)
    intercept(watching)
    done()
  }
}

function hooksFor(watchOf: (reply: FastifyReply) => Watch): ReplyHooks {
  return {
    preSerialization(_request, reply, body, done) {
      if (hasOwnSerializer(reply)) return done(null, body)
      const watching = watchOf(reply)
      sendIfPassed(watching, { body, payload: watching.payload, isUnwritten: true }, done, (checked) => {
        watching.isChecked = checked !== undefined
        if (checked?.text !== undefined) serializeOnceAs(reply, checked.text)
        done(null, checked === undefined ? body : checked.value)
      })
    },
    onSend(_request, reply, body, done) {
      const watching = watchOf(reply)
      if (watching.isChecked) {
        watching.isChecked = false
        return done()
      }
      sendIfPassed(watching, { body: body ?? '', payload: watching.payload }, done, (filtered) => {
        if (filtered?.text === undefined) return done()
        relabel(watching.head, filtered.text)
        done(null, filtered.text)
      })
    },
    onError(request, reply, error, done) {
      stopWatching(request, error)
      watchOf(reply).isHeld = false
      done()
    },
  }
}

function sendIfPassed(
  watching: Watch,
  outgoing: Outgoing,
  fail: (error: Error) => void,
  go: (replacement: Replacement | undefined) => void,
): void {
  let replacement: Replacement | undefined
  const { body, payload, isUnwritten = false } = outgoing
  const verdict = watching.check({ body, payload, isUnwritten, replace: (checked) => (replacement = checked) })
  const conclude = (error: Error | undefined): void => {
    if (error === undefined) go(replacement)
    else {
      watching.dropLaterCookies()
      fail(error)
    }
  }
  if (verdict !== undefined) watching.isHeld = true
  if (verdict instanceof Promise) waitFor(verdict, watching, conclude)
  else conclude(verdict)
}

function waitFor(verdict: Promise<Error | undefined>, watching: Watch, conclude: (error?: Error) => void): void {
  const restore = pinResponse(watching.head)
  verdict
    .then((error) => {
      // An error, such as a timeout, may have answered in the meantime.
      if (!watching.isHeld) return
      if (error === undefined) restore()
      conclude(error)
    })
    .catch((error) => watching.reply.send(error))
}

/** If a later hook fails, its error must not be written as this text too. */
function serializeOnceAs(reply: FastifyReply, text: string): void {
  reply.serializer(() => {
    reply.serializer(null as never)
    return text
  })
}

function intercept(watching: Watch): void {
  const { reply } = watching
  const { send } = reply
  reply.send = (payload?: unknown) => {
    // When an async handler ends, Fastify sends again unless the reply has already left.
    if (watching.isHeld && !reply.sent && !(payload instanceof Error)) return reply
    watching.payload = payload
    return send.call(reply, payload)
  }
}
