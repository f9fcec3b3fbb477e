// Slips that TypeScript refuses, but that plain JavaScript would let by in silence or with an obscure error.

/** Express calls middleware with a request, a response and a function. */
export function refuseIfMounted(name: string, [, , next]: readonly unknown[]): void {
  if (typeof next !== 'function') return
  throw new TypeError(`${name} is no middleware itself. Call it, as in app.post(path, validate({ body }), handler).`)
}

/** Koa gives middleware two arguments, and Fastify calls its hooks on the app. */
export function refuseOtherFramework(receiver: unknown, next: unknown): void {
  if (typeof next === 'function' && (receiver as { addHook?: unknown } | undefined)?.addHook === undefined) return
  throw new TypeError(
    'This validate() is Express middleware, which takes (req, res, next). Use @gatepost/koa in Koa, and @gatepost/fastify in Fastify.',
  )
}
