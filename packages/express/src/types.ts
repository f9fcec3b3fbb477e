import type {
  MergedOptions,
  RequestOptions,
  RouteInput,
  RouteResponses,
  RouteValues,
  WithResponses,
} from '@gatepost/validator-core/adapter'
import type { NextFunction, Request } from 'express'

/** The type of `validate`, and of what `createValidate(options)` returns. */
export type Validate<Shared = object> = <
  const Spec extends RouteInput<Request>,
  const Options extends RequestOptions<Request> = Record<never, never>,
>(
  spec: Spec,
  // The intersection is for editors, which would otherwise complete from the empty default.
  options?: Options & RequestOptions<Request>,
) => ValidationMiddleware<
  RouteValues<Spec, MergedOptions<Shared, Options>, Files>,
  RouteResponses<Spec, MergedOptions<Shared, Options>>
>

/** The parsers keep a form's files out of the body. A whole body is `undefined` if no parser has read it. */
interface Files {
  field: never
  body: Buffer | undefined
}

// An intersection, since TypeScript puts off a call that returns a plain function until the other handlers are typed.
export type ValidationMiddleware<Values, Responses = unknown> = Signatures<Values> &
  WithResponses<Responses> & {
    /** The validated parts with their exact types. Throws if this middleware has not passed the request. */
    read(req: AnyRequest): Values
  }

/**
 * The first signature takes any request, so the middleware fits beside any other. TypeScript infers from the last one,
 * which is how the handler learns its types.
 */
type Signatures<Values> = {
  (req: AnyRequest, res: unknown, next: NextFunction): void
  (req: ValidatedRequest<Values>, res: unknown, next: NextFunction): void
}

/** A request, whatever its type arguments. */
type AnyRequest = Pick<Request, 'headers' | 'method' | 'originalUrl'>

// A part with no schema is left out, so that its type still comes from the path or from another `validate()`.
type ValidatedRequest<Values> = {
  [Part in keyof Values & keyof RawParts as unknown extends Values[Part] ? never : Part]: Narrowing<
    Values[Part],
    RawParts[Part]
  >
}

interface RawParts {
  params: Request['params']
  query: Request['query']
  body: unknown
}

/**
 * All handlers of a route share one request type, and TypeScript picks the narrowest on offer. `{ id: number }` is not
 * narrower than the strings of a plain `RequestHandler`, and would lose to them; the intersection is, and keeps `number`.
 */
type Narrowing<Value, Raw> = [Value] extends [Raw] ? Value : Value & Raw
