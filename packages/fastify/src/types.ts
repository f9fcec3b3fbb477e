import type { Readable } from 'node:stream'
import type {
  MergedOptions,
  RequestOptions,
  RouteInput,
  RouteResponses,
  RouteValues,
  WithResponses,
} from '@gatepost/validator-core/adapter'
import type { FastifyRequest, HookHandlerDoneFunction, RouteGenericInterface } from 'fastify'

/** The type of `validate`, and of what `createValidate(options)` returns. */
export type Validate<Shared = object> = <
  const Spec extends RouteInput<FastifyRequest>,
  const Options extends RequestOptions<FastifyRequest> = Record<never, never>,
>(
  spec: Spec,
  // The intersection is for editors, which would otherwise complete from the empty default.
  options?: Options & RequestOptions<FastifyRequest>,
) => ValidationHook<
  RouteValues<Spec, MergedOptions<Shared, Options>, Files>,
  RouteResponses<Spec, MergedOptions<Shared, Options>>
>

/** A form's file is that of @fastify/multipart, whose declarations add `file()`, or a `Buffer` under `'keyValues'`. */
interface Files {
  field: Buffer | (FastifyRequest extends { file(): Promise<infer File> } ? NonNullable<File> : object)
  body: Buffer | Readable | undefined
}

// An intersection, since TypeScript puts off a call that returns a plain function until the other handlers are typed.
export type ValidationHook<Values, Responses = unknown> = Signatures<Values> &
  WithResponses<Responses> & {
    /** The validated parts with their exact types. Throws if this hook has not passed the request. */
    read(request: AnyRequest): Values
  }

/**
 * The first signature takes any request, so the hook fits beside any other. TypeScript infers from the last one, which
 * is how the handler learns its types.
 */
type Signatures<Values> = {
  (request: AnyRequest, reply: unknown, done: HookHandlerDoneFunction): void
  (request: FastifyRequest<RouteGeneric<Values>>, reply: unknown, done: HookHandlerDoneFunction): void
}

/** A request, whatever its type arguments. */
type AnyRequest = Pick<FastifyRequest, 'id' | 'method' | 'url'> & { raw: unknown }

// Narrower than a plain hook's generic, so that TypeScript prefers it. It has no `Headers`: those stay as they were sent.
export type RouteGeneric<Values> = RouteGenericInterface & {
  Params: Values[keyof Values & 'params']
  Querystring: Values[keyof Values & 'query']
  Body: Values[keyof Values & 'body']
}
