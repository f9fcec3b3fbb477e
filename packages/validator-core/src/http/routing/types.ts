import type { FileTypes, WebFiles } from '../../types/files.ts'
import type { RouteSpec, RouteValues } from '../../types/route.ts'

/**
 * One route of a table.
 *
 * @example
 * const table = [{ method: 'GET', path: '/users/:id', params }] as const satisfies readonly TableEntry[]
 */
export interface TableEntry<Context = unknown> extends RouteSpec<Context> {
  method: string
  path: string
  /** Short for `query` with GET, HEAD and DELETE, and for `body` with other methods. */
  schema?: RouteSpec<Context>['body']
}

/** The validated parts of each entry, by a name such as `GET /users/:id`. */
export type TableValues<
  Table extends readonly TableEntry<never>[],
  Options = object,
  Files extends FileTypes = WebFiles,
> = {
  [Entry in Table[number] as `${Uppercase<Entry['method']>} ${Entry['path']}`]: RouteValues<
    SpecOf<Entry>,
    Options,
    Files
  >
}

type SpecOf<Entry> = Entry extends { method: infer Method extends string; schema: infer Schema }
  ? Entry & (Uppercase<Method> extends 'GET' | 'HEAD' | 'DELETE' ? { query: Schema } : { body: Schema })
  : Entry
