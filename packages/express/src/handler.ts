import type { ResponseBody, ResponsesOf } from '@gatepost/validator-core/adapter'
import type { NextFunction, Request, Response } from 'express'
import type { ValidationMiddleware } from './types.ts'

/**
 * The type of a handler that runs after a `validate()`, with its request parts and the bodies of its `responses`.
 *
 * @example
 * const check = validate({ params, responses: { 200: user } })
 * const getUser: Handler<typeof check> = (req, res) => res.json(users.get(req.params.id))
 */
export type Handler<Check extends Pick<ValidationMiddleware<unknown>, 'read' | '~responses'>> = (
  req: TypedRequest<ReturnType<Check['read']>>,
  res: TypedResponse<ResponsesOf<Check>>,
  next: NextFunction,
) => void

type TypedRequest<Values> = Request<
  PartOr<Values[keyof Values & 'params'], Request['params']>,
  Unchecked,
  Values[keyof Values & 'body'],
  PartOr<Values[keyof Values & 'query'], Request['query']>
>

type PartOr<Value, Raw> = unknown extends Value ? Raw : Value

/** Express's own type for a body that nothing describes. */
type Unchecked = Parameters<Response['json']>[0]

/** Its own `status` comes first, and so is the one that a call picks. */
type TypedResponse<Responses> = {
  status<Status extends number>(code: Status): Response<ResponseBody<Responses, Status>>
} & Response<ResponseBody<Responses>>
