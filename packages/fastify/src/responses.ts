import {
  pinResponse,
  type RawResponse,
  type ResponseCheck,
  stopWatching,
  warnIfBypassed,
} from '@gatepost/validator-core/adapter'
import type { FastifyReply, FastifyRequest, onErrorHookHandler, onSendHookHandler } from 'fastify'
import { pinCookies } from './pending-cookies.ts'
import { requestHooks } from './request-hooks.ts'

type Done = (error?: Error) => void

interface Watch {
  readonly check: ResponseCheck
  readonly dropLaterCookies: () => void
  /** What the handler gave to `send`. */
  payload?: unknown
  /** A reply is held while it waits for its verdict or for the error handler. */
  isHeld: boolean
}

/** Makes a hook's `done` into one that, once the request has passed, has the reply checked whenever it is sent. */
export function checkingReplies(
  watch: (request: FastifyRequest, response: RawResponse) => ResponseCheck,
): (reply: FastifyReply, done: Done) => Done {
  const watches = new WeakMap<FastifyReply, Watch>()

  const onSend: onSendHookHandler = (_request, reply, body, done) => {
    const watching = watches.get(reply) as Watch
    const verdict = watching.check({ body: body ?? '', payload: watching.payload })
    if (verdict === undefined) return done()
    watching.isHeld = true
    const refuse = (error: Error): void => {
      watching.dropLaterCookies()
      done(error)
    }
    if (!(verdict instanceof Promise)) return refuse(verdict)
    const restore = pinResponse(rawResponse(reply))
    verdict
      .then((error) => {
        // An error, such as a timeout, may have answered in the meantime.
        if (!watching.isHeld) return
        if (error !== undefined) return refuse(error)
        restore()
        done()
      })
      .catch((error) => reply.send(error))
  }
  const onError: onErrorHookHandler = (request, reply, _error, done) => {
    stopWatching(request)
    ;(watches.get(reply) as Watch).isHeld = false
    done()
  }
  const addHooks = requestHooks(onSend, onError)

  return (reply, done) => (refusal) => {
    if (refusal !== undefined) return done(refusal)
    try {
      addHooks(reply.request)
    } catch (error) {
      return done(error as Error)
    }
    const check = watch(reply.request, rawResponse(reply))
    const watching: Watch = { check, dropLaterCookies: pinCookies(reply), isHeld: false }
    warnIfBypassed(reply.raw, check)
    watches.set(reply, watching)
    intercept(reply, watching)
    done()
  }
}

function intercept(reply: FastifyReply, watching: Watch): void {
  const { send } = reply
  reply.send = (payload?: unknown) => {
    // When an async handler ends, Fastify sends again unless the reply has already left.
    if (watching.isHeld && !reply.sent && !(payload instanceof Error)) return reply
    watching.payload = payload
    return send.call(reply, payload)
  }
}

/** A reply keeps its headers apart from Node's response. */
function rawResponse(reply: FastifyReply): RawResponse {
  return {
    get statusCode() {
      return reply.statusCode
    },
    set statusCode(status) {
      reply.code(status)
    },
    get headersSent() {
      return reply.raw.headersSent
    },
    getHeaders: () => reply.getHeaders(),
    setHeader: (name, value) => reply.header(name, value),
    removeHeader(name) {
      reply.removeHeader(name)
      reply.raw.removeHeader(name)
    },
  }
}
