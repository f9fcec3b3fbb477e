import type { ResponseBody, ResponsesOf } from '@gatepost/validator-core/adapter'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { RouteGeneric, ValidationHook } from './types.ts'

/**
 * The type of a handler that runs after a `validate()`, with its request parts and the bodies of its `responses`.
 *
 * @example
 * const check = validate({ params, responses: { 200: user } })
 * const getUser: Handler<typeof check> = async (request) => users.get(request.params.id)
 */
export type Handler<Check extends Pick<ValidationHook<unknown>, 'read' | '~responses'>> = (
  this: FastifyInstance,
  request: FastifyRequest<RouteGeneric<ReturnType<Check['read']>>>,
  reply: TypedReply<ResponsesOf<Check>, ResponseBody<ResponsesOf<Check>>>,
) => Answer<ResponseBody<ResponsesOf<Check>>>

// biome-ignore lint/suspicious/noConfusingVoidType: a handler that calls `send` returns nothing
type Answer<Body> = Body | FastifyReply | void | Promise<Body | FastifyReply | void>

/** Fastify's own `Reply` argument knows no `default`, refuses statuses that it does not list, and is lost at `header`. */
interface TypedReply<Responses, Body>
  extends Omit<FastifyReply, 'code' | 'status' | 'send' | 'header' | 'headers' | 'type'> {
  code: SetStatus<Responses>
  status: SetStatus<Responses>
  header(...given: Parameters<FastifyReply['header']>): this
  headers(...given: Parameters<FastifyReply['headers']>): this
  type(contentType: string): this
  send(payload?: Body | Error): FastifyReply
}

/** No call reaches the second signature. With two, TypeScript ignores `Status` when it compares this to Fastify's own. */
interface SetStatus<Responses> {
  <Status extends number>(status: Status): TypedReply<Responses, ResponseBody<Responses, Status>>
  (status: number): FastifyReply
}
