// `parent.use(child.routes())` copies the child's routes, and @koa/router keeps no link between a route and its copies.
// A validator that is put in the child afterwards would never run, and nothing in the child shows that it was mounted.
// So from the first validator on, the router's class is watched: each copy that it makes is linked to its source, and
// copies made before that are recognised by their handlers, when their router is mounted, described or first asked.

import type { Middleware } from 'koa'
import type { Params } from './keep-params.ts'
import { countAlike } from './likeness.ts'
import type { Warn } from './table.ts'

/** Set on a layer that is about to be copied, so that the copy has its source here. */
const SOURCE = Symbol('gatepost.source')

export interface Layer {
  readonly methods: readonly string[]
  readonly path: string | RegExp
  readonly regexp: RegExp
  readonly paramNames: readonly unknown[]
  readonly opts?: { readonly prefix?: string }
  readonly stack: object[]
  captures(path: string): string[]
  params(path: string, captures: string[]): Params
  [SOURCE]?: Layer
}

export interface CopyingRouter {
  readonly stack: readonly Layer[]
}

/** A router with validators, whose routes are older than the watch and so may have unlinked copies. */
interface EarlyRouter {
  readonly layers: readonly Layer[]
  readonly warn: Warn
}

const ADVICE = 'Give the table to a router before it is mounted, or to the outermost router.'

const copies = new WeakMap<Layer, Layer[]>()
const prepended = new WeakMap<Layer, Middleware[]>()
/** The layers that were made under the watch. */
const watchedLayers = new WeakSet<Layer>()
const validators = new WeakSet<object>()
const earlyRouters = new Map<CopyingRouter, EarlyRouter>()
/** How many early routers there were when a router was last searched for copies. */
const searched = new WeakMap<CopyingRouter, number>()
const watchedClasses = new WeakSet<object>()
const routeListeners = new WeakMap<object, (() => void)[]>()

/** Puts middleware first in a layer's chain, and in the chains of all its copies. */
export function prependToCopies(router: CopyingRouter, layer: Layer, middleware: Middleware, warn: Warn): void {
  watchClassOf(router)
  if (!earlyRouters.has(router) && !watchedLayers.has(layer)) {
    earlyRouters.set(router, { layers: router.stack.filter((each) => !watchedLayers.has(each)), warn })
  }
  prepend(layer, middleware)
}

/** Calls `listener` whenever routes are added to a router that has had middleware prepended. */
export function onRoutesAdded(router: object, listener: () => void): void {
  routeListeners.set(router, [...(routeListeners.get(router) ?? []), listener])
}

function prepend(layer: Layer, middleware: Middleware): void {
  validators.add(middleware)
  prepended.set(layer, [...(prepended.get(layer) ?? []), middleware])
  // Older versions share one chain between a layer and its copies.
  if (!layer.stack.includes(middleware)) layer.stack.unshift(middleware)
  for (const copy of copies.get(layer) ?? []) prepend(copy, middleware)
}

function link(source: Layer, copy: Layer): void {
  copies.set(source, [...(copies.get(source) ?? []), copy])
}

function watchClassOf(router: object): void {
  let prototype = Object.getPrototypeOf(router)
  while (typeof Object.getPrototypeOf(prototype ?? {})?.match === 'function')
    prototype = Object.getPrototypeOf(prototype)
  if (typeof prototype?.match !== 'function' || watchedClasses.has(prototype)) return
  watchedClasses.add(prototype)
  const { match, register, use } = prototype
  prototype.match = function (this: CopyingRouter, ...given: unknown[]): unknown {
    linkEarlyCopies(this)
    return match.apply(this, given)
  }
  prototype.register = function (this: CopyingRouter, ...given: unknown[]): unknown {
    return addLayers(this, () => register.apply(this, given))
  }
  prototype.use = function (this: CopyingRouter, ...given: { router?: CopyingRouter }[]): unknown {
    for (const child of given.flatMap((each) => (Array.isArray(each?.router?.stack) ? each.router : []))) {
      linkEarlyCopies(child)
      for (const layer of child.stack) layer[SOURCE] = layer
    }
    return addLayers(this, () => use.apply(this, given))
  }
}

function addLayers(router: CopyingRouter, add: () => unknown): unknown {
  const count = router.stack.length
  const result = add()
  for (const layer of router.stack.slice(count)) {
    const source = layer[SOURCE]
    if (source !== undefined && !watchedLayers.has(layer)) link(source, layer)
    watchedLayers.add(layer)
  }
  for (const listener of routeListeners.get(router) ?? []) listener()
  return result
}

/** Finds the copies that a router made before the watch, and gives them their sources' validators. */
export function linkEarlyCopies(router: CopyingRouter): void {
  if ((searched.get(router) ?? 0) === earlyRouters.size) return
  searched.set(router, earlyRouters.size)
  for (const [start, first] of router.stack.entries()) {
    if (watchedLayers.has(first)) continue
    const run = router.stack.slice(start)
    const found = [...earlyRouters.values()]
      .map((early) => ({ ...early, count: countAlike(early.layers, run, validators) }))
      .filter(({ layers, count }) => layers.slice(0, count).some((layer, index) => lacks(run[index] as Layer, layer)))
    const [source, rival] = found.filter(({ layers, count }) => count === layers.length)
    if (source === undefined) {
      found[0]?.warn(
        'GATEPOST_ATTACHED_LATE',
        `The routes from ${first.path} on look like copies of some of a router's, made before it got its table. They are not validated. ${ADVICE}`,
      )
    } else if (rival === undefined) adopt(source, run)
    else for (const copy of run.slice(0, source.count)) prepend(copy, refuseAmbiguous)
  }
}

function lacks(copy: Layer, source: Layer): boolean {
  return prepended.get(source)?.some((middleware) => !copy.stack.includes(middleware)) ?? false
}

function adopt({ layers, warn }: EarlyRouter, run: readonly Layer[]): void {
  for (const [index, source] of layers.entries()) {
    const copy = run[index] as Layer
    link(source, copy)
    for (const middleware of prepended.get(source) ?? []) prepend(copy, middleware)
  }
  warn(
    'GATEPOST_ATTACHED_LATE',
    `The routes from ${run[0]?.path} on have the handlers of a router that got its table later, so they are validated as its copies. ${ADVICE}`,
  )
}

function refuseAmbiguous(): never {
  throw new Error(`Several routers with these handlers got a table after one of them was mounted here. ${ADVICE}`)
}
