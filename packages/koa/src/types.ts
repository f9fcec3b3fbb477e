import type { MergedOptions, RequestOptions, RouteInput, RouteValues } from '@gatepost/validator-core/adapter'
import type { Context, Next, ParameterizedContext } from 'koa'

/** The type of `validate`, and of what `createValidate(options)` returns. */
export type Validate<Shared = object> = <
  const Spec extends RouteInput<Context>,
  const Options extends RequestOptions<Context> = Record<never, never>,
>(
  spec: Spec,
  options?: Options,
) => ValidationMiddleware<RouteValues<Spec, MergedOptions<Shared, Options>>>

// An intersection, since TypeScript puts off a call that returns a plain function until the other handlers are typed.
export type ValidationMiddleware<Values> = Signatures<Values> & {
  /** The validated parts with their exact types. Throws if this middleware has not passed the request. */
  read(ctx: AnyContext): Values
}

/**
 * The first signature takes any context, so the middleware fits beside any other. TypeScript infers from the last one,
 * which is how the handler learns its types.
 */
interface Signatures<Values> {
  (ctx: AnyContext, next: Next): Promise<void>
  (ctx: ValidatedContext<Values>, next: Next): Promise<void>
}

/** A context, whatever its type arguments. */
type AnyContext = Pick<Context, 'req' | 'originalUrl'>

type ValidatedContext<Values> = Context &
  Described<Values, 'params' | 'query'> & { request: Described<Values, 'query' | 'body'> }

type Described<Values, Parts> = {
  [Part in keyof Values & Parts as unknown extends Values[Part] ? never : Part]: Values[Part]
}
