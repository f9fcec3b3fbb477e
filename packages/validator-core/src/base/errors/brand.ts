/**
 * Names an error class, and makes `instanceof` hold for instances from any copy of this package, ESM or CommonJS,
 * by marking them with a symbol from the global registry. A subclass keeps the ordinary test.
 */
export function brand(errorClass: abstract new (...parameters: never[]) => object, name: string): void {
  // On the prototype, the name is there in time to head the stack trace.
  Object.defineProperty(errorClass.prototype, 'name', { value: name, writable: true, configurable: true })
  const mark = Symbol.for(`gatepost.${name}`)
  Object.defineProperty(errorClass.prototype, mark, { value: true })
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: unknown, candidate: unknown): boolean {
      if (this !== errorClass) return Function.prototype[Symbol.hasInstance].call(this, candidate)
      return typeof candidate === 'object' && candidate !== null && mark in candidate
    },
  })
}
