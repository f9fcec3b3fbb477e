// A router that comes after a table puts text in `ctx.params` again. An accessor has that text give way to the
// validated value. Whatever else is assigned stays as it is.

import { unescape as decodeLeniently } from 'node:querystring'
import type { Context } from 'koa'

export type Params = Record<string, unknown>

/** An entry's params, before and after decoding. */
interface Decoding {
  readonly check: object
  readonly text: Params
  readonly values: Params
}

const KEEPER = Symbol('gatepost.params')

// One for all requests: with functions of its own, each request would get a slow layout in V8.
const paramsAccessor: PropertyDescriptor & ThisType<{ [KEEPER]: ParamsKeeper }> = {
  configurable: true,
  enumerable: true,
  get() {
    return this[KEEPER].params
  },
  set(assigned) {
    this[KEEPER].assign(assigned ?? {})
  },
}

/** The request's keeper, if an entry has matched it. */
export function keeperOf(ctx: Context): ParamsKeeper | undefined {
  return Reflect.get(ctx, KEEPER)
}

export function keepParams(ctx: Context): ParamsKeeper {
  return keeperOf(ctx) ?? new ParamsKeeper(ctx)
}

class ParamsKeeper {
  params: Params
  /** What was assigned last, with its text. */
  assigned: Params
  readonly #ctx: Context
  readonly #decodings: Decoding[] = []
  #isDecoding = false

  constructor(ctx: Context) {
    this.#ctx = ctx
    this.params = ctx.params
    this.assigned = ctx.params
    for (const holder of [ctx, ctx.request as object]) {
      ;(holder as { [KEEPER]?: ParamsKeeper })[KEEPER] = this
      Object.defineProperty(holder, 'params', paramsAccessor)
    }
  }

  /** Shows an entry's validator the text of its own params. */
  startDecoding(text: Params): void {
    this.params = text
    this.#isDecoding = true
  }

  /** Keeps what the validator has left in `ctx.params`. */
  finishDecoding(check: object, text: Params, outerParams: Params | undefined): void {
    this.#decodings.push({ check, text, values: this.params })
    this.#isDecoding = false
    this.assign({ ...outerParams, ...text })
  }

  hasPassed(check: object): boolean {
    return this.#decodings.some((decoding) => decoding.check === check)
  }

  assign(assigned: Params): void {
    this.assigned = assigned
    this.params = this.#isDecoding ? assigned : this.#withValues(assigned)
  }

  /** Always a copy, as koa-better-router writes into the object that it finds. */
  #withValues(assigned: Params): Params {
    const params = { ...assigned }
    for (const { values } of this.#decodings) {
      for (const name of Object.keys(values)) {
        const owner = this.#ownerOf(name, assigned[name])
        if (owner !== undefined) params[name] = owner.values[name]
      }
    }
    return params
  }

  #ownerOf(name: string, value: unknown): Decoding | undefined {
    const decodings = this.#decodings
    const exact = decodings.findLast(({ text, values }) => text[name] === value && Object.hasOwn(values, name))
    if (exact !== undefined || (value !== undefined && !this.#isFromPath(value))) return exact
    return decodings.findLast(({ values }) => Object.hasOwn(values, name))
  }

  /** A router may cut the path at another place than the table did, and that text has not been validated. */
  #isFromPath(value: unknown): boolean {
    const { path } = this.#ctx
    return typeof value === 'string' && (path.includes(value) || decodeLeniently(path).includes(value))
  }
}
