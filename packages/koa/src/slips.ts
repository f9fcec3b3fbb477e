// Slips that TypeScript refuses, but that plain JavaScript would let by in silence or with an obscure error.

/** Koa calls middleware with a context and a function. */
export function refuseIfMounted(name: string, [, next]: readonly unknown[]): void {
  if (typeof next !== 'function') return
  throw new TypeError(`${name} is no middleware itself. Call it, as in router.post(path, validate({ body }), handler).`)
}

/** Express and Fastify give the response in second place. This throws, as a rejection would end the process on Express 4. */
export function refuseOtherFramework(next: unknown): void {
  if (typeof next === 'function') return
  throw new TypeError(
    'This is Koa middleware, which takes (ctx, next). Use @gatepost/express in Express, and @gatepost/fastify in Fastify.',
  )
}
