// Slips that TypeScript refuses, but that plain JavaScript would let by in silence or with an obscure error.

const USAGE = 'as in app.post(path, { preHandler: validate({ body }) }, handler)'

/** Fastify calls a hook with a request, a reply and a function. */
export function refuseIfMounted(name: string, [, , done]: readonly unknown[]): void {
  if (typeof done === 'function') throw new TypeError(`${name} is no hook itself. Call it, ${USAGE}.`)
}

/**
 * Koa, and Fastify's handlers and payload hooks, give no callback in third place.
 * Express's request has its response, and `register()` gives the app in the request's place.
 */
export function isOtherCaller(request: object, reply: unknown, done: unknown): boolean {
  const { res, addHook }: { res?: unknown; addHook?: unknown } = request
  return typeof done !== 'function' || (res !== undefined && res === reply) || addHook !== undefined
}

/** By the callback if there is one, as `register()` does not catch. */
export function refuseOtherCaller(done: unknown): void {
  const error = new TypeError(
    `This validate() is a preHandler hook of Fastify, ${USAGE}. Use @gatepost/express in Express, and @gatepost/koa in Koa.`,
  )
  if (typeof done !== 'function') throw error
  done(error)
}

const asSchema: PropertyDescriptor = {
  get() {
    throw new TypeError(
      `validate() does not go under a route's "schema", where it checks nothing. It is a hook, ${USAGE}.`,
    )
  },
}

/** At start-up Fastify reads `query` from a route's `schema`, and `isFluentSchema` from each schema in it. */
export function refusingSchemaOption<Target extends object>(target: Target): Target {
  return Object.defineProperties(target, { query: asSchema, isFluentSchema: asSchema })
}
