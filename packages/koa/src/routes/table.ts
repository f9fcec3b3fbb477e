import { METHODS } from 'node:http'
import type { RequestOptions } from '@gatepost/validator-core/adapter'
import { type TableEntry as Entry, readTable, type TableRoute, type warningsTo } from '@gatepost/validator-core/routes'
import type { Context } from 'koa'
import type { ValidationMiddleware } from '../types.ts'
import { validate } from '../validate.ts'

/**
 * One route of a table.
 *
 * @example
 * const table = [{ method: 'GET', path: '/users/:id', params }] as const satisfies readonly TableEntry[]
 */
export type TableEntry = Entry<Context>

export interface TableReader<Values> {
  /** The validated parts with their exact types. Throws if the named entry has not passed the request. */
  read<Name extends keyof Values>(ctx: Pick<Context, 'req' | 'originalUrl'>, entry: Name): Values[Name]
}

export type Warn = ReturnType<typeof warningsTo>

export type Check = ValidationMiddleware<{ params: unknown }>

export function compileTable(table: unknown, options: RequestOptions<Context>): TableRoute<Check>[] {
  return readTable(table, { methods: METHODS, validate: (spec) => validate(spec as object, options) as Check })
}

/** A route made with `all()` also serves methods that an entry says nothing about. */
export function covers({ method }: TableRoute<Check>, requestMethod: string): boolean {
  return requestMethod === method || (requestMethod === 'HEAD' && method === 'GET')
}

export function readerOf<Values>(routes: readonly TableRoute<Check>[]): TableReader<Values> {
  const checks = new Map<unknown, Check>(routes.map(({ name, middleware }) => [name, middleware]))
  return {
    read(ctx, entry) {
      const check = checks.get(entry)
      if (check === undefined) throw new Error(`The route table has no entry "${String(entry)}".`)
      return check.read(ctx) as Values[typeof entry]
    },
  }
}
