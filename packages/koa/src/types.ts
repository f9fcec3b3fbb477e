import type {
  MergedOptions,
  RequestOptions,
  RouteInput,
  RouteResponses,
  RouteValues,
  WithResponses,
} from '@gatepost/validator-core/adapter'
import type { Context, Next } from 'koa'

/** The type of `validate`, and of what `createValidate(options)` returns. */
export type Validate<Shared = object> = <
  const Spec extends RouteInput<Context>,
  const Options extends RequestOptions<Context> = Record<never, never>,
>(
  spec: Spec,
  // The intersection is for editors, which would otherwise complete from the empty default.
  options?: Options & RequestOptions<Context>,
) => ValidationMiddleware<
  RouteValues<Spec, MergedOptions<Shared, Options>, Files>,
  RouteResponses<Spec, MergedOptions<Shared, Options>>
>

/** The parsers keep a form's files out of the body. A whole body is `undefined` if no parser has read it. */
export interface Files {
  field: never
  body: Buffer | undefined
}

// An intersection, since TypeScript puts off a call that returns a plain function until the other handlers are typed.
export type ValidationMiddleware<Values, Responses = unknown> = Signatures<Values> &
  WithResponses<Responses> & {
    /** The validated parts with their exact types. Throws if this middleware has not passed the request. */
    read(ctx: AnyContext): Values
  }

/**
 * The first signature takes any context, so the middleware fits beside any other. TypeScript infers from the last one,
 * which is how the handler learns its types.
 */
type Signatures<Values> = {
  (ctx: AnyContext, next: Next): Promise<void>
  (ctx: ValidatedContext<Values>, next: Next): Promise<void>
}

/** A context, whatever its type arguments. */
type AnyContext = Pick<Context, 'req' | 'originalUrl'>

/**
 * All middleware of a route share one context type, and among parameters TypeScript takes the first, such as that of
 * `bodyParser()`. It prefers a type offered the other way round, as by the middleware that `ctx.router.routes()` returns.
 */
type ValidatedContext<Values> = Parts<Values> & { router?: { routes(): (ctx: Parts<Values>) => unknown } }

/** Laid over the context's own members. They are optional so that the result still suits a plain `RouterMiddleware`. */
type Parts<Values> = {
  params?: Values[keyof Values & 'params']
  query?: Values[keyof Values & 'query']
  request?: Described<Values, 'params' | 'query' | 'body'>
}

export type Described<Values, Names> = {
  [Part in keyof Values & Names as unknown extends Values[Part] ? never : Part]: Values[Part]
}
