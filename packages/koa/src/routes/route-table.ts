import type { RequestOptions } from '@gatepost/validator-core/adapter'
import { matchTable, ROUTES, type TableValues } from '@gatepost/validator-core/routes'
import type { Context, Middleware, Next } from 'koa'
import { type Decoding, keepParams } from './keep-params.ts'
import { compileTable, readerOf, type TableEntry, type TableReader } from './table.ts'

interface RouteTableOptions extends RequestOptions<Context> {
  /** Goes before each entry's path. */
  readonly prefix?: string | undefined
}

/**
 * App-level middleware that validates each request that an entry matches, with any router or none.
 * List overlapping entries in the order of their routes.
 *
 * @example
 * const routes = routeTable([{ method: 'GET', path: '/users/:id', params }], { prefix: '/api' })
 * app.use(bodyParser()).use(routes).use(router.routes())
 */
export function routeTable<
  const Table extends readonly TableEntry[],
  const Options extends RouteTableOptions = Record<never, never>,
>(table: Table, options?: Options & RouteTableOptions): Middleware & TableReader<TableValues<Table, Options>> {
  const { prefix, ...shared }: RouteTableOptions = options ?? {}
  const { routes, match } = matchTable(compileTable(table, shared), prefix)

  function gatepost(ctx: Context, next: Next): Promise<void> {
    // @koa/router follows `newRouterPath`, where earlier middleware has set it.
    const matches = match(ctx.method, ctx.newRouterPath || ctx.path)
    if (matches.length === 0) return next()
    const outerParams = ctx.params
    const decodings: Decoding[] = []

    async function run(index: number): Promise<void> {
      const found = matches[index]
      if (found === undefined) {
        keepParams(ctx, outerParams, decodings)
        return next()
      }
      const { middleware, params, isLikely } = found
      // Not assigned, as an earlier table's setter would decode them.
      Object.defineProperty(ctx, 'params', { value: params, writable: true, configurable: true, enumerable: true })
      await middleware(ctx, async () => {
        decodings.push({ text: params, values: { ...ctx.params } })
        if (isLikely) await run(index + 1)
      })
      // An unlikely entry checks the request alone, since the response is probably another route's.
      if (!isLikely) await run(index + 1)
    }
    return run(0)
  }

  const declared = routes.map(({ method, path, middleware }) => ({ method, path, middleware }))
  return Object.assign(gatepost, readerOf<TableValues<Table, Options>>(routes), { [ROUTES]: declared })
}
