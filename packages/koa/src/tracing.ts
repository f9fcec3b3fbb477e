// OpenTelemetry puts a closure in the place of each piece of Koa middleware, and keeps no link to the original, so that
// `openapi()` would find no validator. It skips middleware that has its mark, a symbol that it does not export.

const alreadyTraced = /* @__PURE__ */ new Proxy(Function.prototype, {
  get: (target, key, receiver) =>
    (typeof key === 'symbol' && key.description === 'koa-layer-patched') || Reflect.get(target, key, receiver),
})

/** Keeps middleware from being wrapped. Its time then counts in the enclosing span. */
export function untraced<Middleware extends object>(middleware: Middleware): Middleware {
  return Object.setPrototypeOf(middleware, alreadyTraced)
}
