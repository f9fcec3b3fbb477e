import { describeLayers, type Layer, type OpenApiDocument, type OpenApiOptions } from '@gatepost/validator-core/openapi'
import type { FastifyInstance, FastifyPluginAsync, RouteOptions } from 'fastify'
import { symbolFinder } from './symbol-finder.ts'

export type { OpenApiDocument, OpenApiOptions }

declare module 'fastify' {
  interface FastifyInstance {
    /** The OpenAPI 3.1 document of the routes so far. It comes from the `openapi` plugin. */
    openapi(): OpenApiDocument
  }
}

/** The hooks that a validator can be, in the order that they run. */
const HOOKS = ['onRequest', 'preValidation', 'preHandler'] as const

interface SeenRoute {
  /** Later `onRoute` hooks may still change these. */
  readonly options: RouteOptions
  readonly url: string
  readonly scope: FastifyInstance
}

async function register(app: FastifyInstance, options: OpenApiOptions): Promise<void> {
  if (!app.printRoutes().includes('(empty tree)')) {
    throw new Error(
      'The openapi plugin cannot see routes that were added before it. Put "await app.register(openapi, options)" first.',
    )
  }
  const routes: SeenRoute[] = []
  app.addHook('onRoute', function (this: FastifyInstance, route) {
    if (!isAutomaticHead(route, routes.at(-1))) routes.push({ options: route, url: route.url, scope: this })
  })
  app.decorate('openapi', () => describeLayers(routes.map(toLayer), options))
}

/**
 * A plugin that adds `app.openapi()`, which gives the OpenAPI 3.1 document of the routes added after it.
 *
 * @example
 * await app.register(openapi, { info: { title: 'Shop', version: '1.0.0' } })
 * app.get('/openapi.json', () => app.openapi())
 */
export const openapi: FastifyPluginAsync<OpenApiOptions> = Object.assign(register, {
  // In a scope of its own, it would see no routes.
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: '@gatepost/fastify/openapi',
})

/** Fastify follows each GET route with a HEAD route that has the same handler. */
function isAutomaticHead({ method, url, handler }: RouteOptions, previous: SeenRoute | undefined): boolean {
  if (method !== 'HEAD' || previous?.options.handler !== handler) return false
  return [previous.options.method].flat().includes('GET') && [previous.url, `${previous.url}/`].includes(url)
}

function toLayer({ options, url, scope }: SeenRoute): Layer {
  const shared = sharedHooks(scope)
  return {
    syntax: 'find-my-way',
    // For a prefix's own route, Fastify reuses the options to add the spelling with a trailing slash.
    paths: [[options.url === `${url}/` ? url : options.url]],
    methods: [options.method].flat(),
    middleware: [...HOOKS.flatMap((name) => [shared[name] ?? [], options[name] ?? []].flat()), options.handler],
  }
}

const findHooksKey = symbolFinder('fastify.hooks')

/** What `addHook()` gave a scope and those around it. Fastify has no public way to list that. */
function sharedHooks(scope: FastifyInstance): Partial<Record<string, unknown[]>> {
  const key = findHooksKey(scope)
  return key === undefined ? {} : Reflect.get(scope, key)
}
