import { Readable } from 'node:stream'

/** Sends a body through the framework's own interface. */
export const senders = {
  express: (res, { status, headers, body }) => {
    res.status(status).set(headers)
    if (body instanceof Readable) body.pipe(res)
    else res.send(body)
  },
  koa: (ctx, { status, headers, body }) => {
    ctx.status = status
    ctx.body = body
    ctx.set(headers)
  },
  fastify: (reply, { status, headers, body }) => void reply.code(status).headers(headers).send(body),
}
