import {
  type OpenApiOptions as DocumentOptions,
  describeLayers,
  type Layer,
  type OpenApiDocument,
} from '@gatepost/validator-core/openapi'
import { MountFinder, type Mounts } from './openapi-mounts.ts'
import { type App, isApp, type Route, stackOf } from './openapi-stack.ts'
import { unwrap } from './wrappers.ts'

export type { OpenApiDocument }

export interface OpenApiOptions extends DocumentOptions {
  /**
   * What was given to `use()`, by the path given with it, where Express hides either: sub-apps in every version,
   * and routers and validators where Express 5 runs on `router` before 2.3.
   */
  readonly mounts?: Mounts
}

/**
 * The OpenAPI 3.1 document of an app or a router, with the routes that it has now.
 *
 * @example
 * app.get('/openapi.json', (_req, res) => res.json(openapi(app, { info: { title: 'Shop', version: '1.0.0' } })))
 */
export function openapi(appOrRouter: object, options: OpenApiOptions): OpenApiDocument {
  if (!isApp(appOrRouter) && stackOf(appOrRouter) === undefined) {
    throw new TypeError('openapi() takes an Express app or router.')
  }
  const { mounts = {}, ...documentOptions } = options ?? {}
  return describeLayers(listLayers(appOrRouter, mountPathsOf(appOrRouter), mounts), documentOptions)
}

/** A sub-app knows where it was last mounted. A router does not. */
function mountPathsOf(app: Partial<App>): Layer['paths'] {
  return app.parent === undefined ? [] : [...mountPathsOf(app.parent), [app.mountpath ?? '/'].flat()]
}

function listLayers(owner: object, base: Layer['paths'], mounts: Mounts): Layer[] {
  const finder = new MountFinder(owner, mounts)
  return (stackOf(owner) ?? []).flatMap((layer): Layer[] => {
    const syntax = layer.regexp === undefined ? 'path-to-regexp' : 'path-to-regexp-0.1'
    if (layer.route !== undefined) {
      const paths = [...base, [layer.route.path].flat(2)]
      return chainsOf(layer.route).map((chain) => ({ syntax, paths, ...chain }))
    }
    const mount = finder.find(layer)
    if (mount === undefined) return []
    const paths = [...base, mount.paths]
    if (stackOf(mount.target) !== undefined) return listLayers(mount.target, paths, mounts)
    return [{ syntax, paths, middleware: [mount.target], isPrefix: true }]
  })
}

/** A route holds the handlers of all its methods in one stack. Those from `all()` have no method. */
function chainsOf({ stack }: Route): Pick<Layer, 'methods' | 'middleware'>[] {
  const handlersFor = (method?: string): unknown[] =>
    stack.filter((layer) => layer.method === undefined || layer.method === method).map(({ handle }) => unwrap(handle))
  const methods = [...new Set(stack.flatMap(({ method }) => method ?? []))]
  // `app.all()` adds the same handlers for each method in turn.
  if (methods.length === 0 || (methods.includes('get') && methods.includes('connect'))) {
    return [{ middleware: handlersFor(methods[0]) }]
  }
  return methods.map((method) => ({ methods: [method], middleware: handlersFor(method) }))
}
