import { unescape as decodeLeniently } from 'node:querystring'
import type { Context } from 'koa'

type Params = Record<string, unknown>

/** An entry's params, before and after decoding. */
export interface Decoding {
  readonly text: Params
  readonly values: Params
}

/**
 * A router that comes later puts text in `ctx.params` again. From now on, text from the path
 * gives way to the validated value. Whatever else is assigned stays as it is.
 */
export function keepParams(ctx: Context, outerParams: Params | undefined, decodings: readonly Decoding[]): void {
  // A router may cut the path at another place than the table did, and that text has not been validated.
  const isFromPath = (value: unknown): boolean =>
    typeof value === 'string' && (ctx.path.includes(value) || decodeLeniently(ctx.path).includes(value))
  const names = decodings.flatMap(({ values }) => Object.keys(values))

  // Always a copy, as koa-better-router writes into the object that it finds.
  function withValues(assigned: Params): Params {
    const kept = names.flatMap((name) => {
      const value = assigned[name]
      const owners = decodings.filter(({ values }) => Object.hasOwn(values, name))
      const owner =
        owners.findLast(({ text }) => text[name] === value) ??
        (value === undefined || isFromPath(value) ? owners.at(-1) : undefined)
      return owner === undefined ? [] : [[name, owner.values[name]]]
    })
    return { ...assigned, ...Object.fromEntries(kept) }
  }

  let params = withValues({ ...outerParams, ...decodings.at(-1)?.text })
  const property: PropertyDescriptor = {
    configurable: true,
    enumerable: true,
    get: () => params,
    set(assigned) {
      params = withValues(assigned ?? {})
    },
  }
  Object.defineProperty(ctx, 'params', property)
  Object.defineProperty(ctx.request, 'params', property)
}
