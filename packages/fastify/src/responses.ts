import { type RawResponse, type ResponseCheck, stopWatching } from '@gatepost/validator-core/adapter'
import type { FastifyReply, FastifyRequest, onErrorHookHandler, onSendHookHandler } from 'fastify'
import { requestHooks } from './request-hooks.ts'

type Done = (error?: Error) => void

interface Watch {
  readonly check: ResponseCheck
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
    if (!(verdict instanceof Promise)) return done(verdict)
    // An error, such as a timeout, may have answered in the meantime.
    verdict
      .then((error) => watching.isHeld && (error === undefined ? done() : done(error)))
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
    const watching: Watch = { check: watch(reply.request, rawResponse(reply)), isHeld: false }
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
