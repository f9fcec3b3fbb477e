// Tracing and error-catching packages put a function of their own in the place of each piece of middleware.

const MIDDLEWARE = Symbol.for('gatepost.middleware')

interface Wrapper {
  /** OpenTelemetry's, and that of others that use shimmer. */
  readonly __original?: object
  readonly read?: { readonly [MIDDLEWARE]?: object }
}

/** A wrapper that copies a validator's named properties, as express-async-errors does, leads back to it through `read`. */
export function traceable<Middleware extends { read: object }>(middleware: Middleware): Middleware {
  Object.defineProperty(middleware.read, MIDDLEWARE, { value: middleware })
  return middleware
}

/** The middleware or router that the app gave. */
export function unwrap(handle: object): object {
  const { __original, read }: Wrapper = handle
  return __original === undefined ? (read?.[MIDDLEWARE] ?? handle) : unwrap(__original)
}
