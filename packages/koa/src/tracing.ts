// OpenTelemetry puts a closure in the place of each piece of Koa middleware, and keeps no link to the original, so that
// `openapi()` would find no validator. It skips middleware that has its mark, a symbol that it does not export.

function isTracingMark(key: PropertyKey): boolean {
  return typeof key === 'symbol' && key.description === 'koa-layer-patched'
}

/** Whether a closure stands in for this middleware somewhere. */
export function isTraced(middleware: object): boolean {
  return Object.getOwnPropertySymbols(middleware).some(isTracingMark)
}

const alreadyTraced = /* @__PURE__ */ new Proxy(Function.prototype, {
  get: (target, key, receiver) => isTracingMark(key) || Reflect.get(target, key, receiver),
})

/** Keeps middleware from being wrapped. Its time then counts in the enclosing span. */
export function untraced<Middleware extends object>(middleware: Middleware): Middleware {
  return Object.setPrototypeOf(middleware, alreadyTraced)
}
