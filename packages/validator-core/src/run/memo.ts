import { remember } from '../base/support/remember.ts'

/** Small values are done with before remembering anything would pay off. */
const VISITS_BEFORE_REMEMBERING = 32

/** Results by schema and container. It keeps a recursive union from redoing the same work at each level. */
export class Memo<Result> {
  #visits = 0
  #tables: Map<unknown, Map<unknown, Result>> | undefined

  /** Where a schema's results are kept, once it is worth keeping any. */
  tableFor(schema: unknown, value: unknown): Map<unknown, Result> | undefined {
    if (typeof value !== 'object' || ++this.#visits <= VISITS_BEFORE_REMEMBERING) return undefined
    this.#tables ??= new Map()
    return remember(this.#tables, schema, () => new Map())
  }
}
