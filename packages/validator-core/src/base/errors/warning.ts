import { BoundedCache } from '../support/bounded-cache.ts'
import { discard, isPromise } from '../support/promises.ts'
import { remember } from '../support/remember.ts'

/**
 * A schema or a set-up that checks less than it seems to.
 *
 * @example
 * compile(schema, { onWarning: ({ code, message }) => log.warn({ code }, message) })
 */
export interface Warning {
  /** The kind of warning, such as `GATEPOST_REF_SIBLINGS`. */
  readonly code: string
  /** The place and the reason. */
  readonly message: string
  /** What is wrong and the likely fix, without the place. */
  readonly reason: string
  readonly part: string | undefined
  /** The URI of the registered schema, when it is not the one being compiled. */
  readonly document: string | undefined
  /** A JSON Pointer into the schema. */
  readonly pointer: string
}

export type WarningPlace = Partial<Pick<Warning, 'part' | 'document' | 'pointer'>>

export type Warn = (code: `GATEPOST_${string}`, reason: string, place?: WarningPlace) => void

/** Schemas that are made for each request could otherwise fill the memory with their warnings. */
const MOST_REMEMBERED = 1000

const emitOnce = once(({ code, message }) => {
  globalThis.process?.emitWarning?.(message, { type: 'GatepostWarning', code })
})

/** Routes that share a function share what it has been told. */
const listeners = new WeakMap<object, (warning: Warning) => void>()

/** Gives each warning once: to the user's function, or else to Node. */
export function warningsTo(onWarning: ((warning: Warning) => unknown) | undefined): Warn {
  const give = onWarning === undefined ? emitOnce : remember(listeners, onWarning, () => once(onWarning))
  return (code, reason, { part, document, pointer } = {}) => {
    const where = pointer === undefined ? '' : ` at ${document ?? ''}#${pointer}`
    const isLocated = part !== undefined || pointer !== undefined
    const message = isLocated ? `In the ${part === undefined ? '' : `${part} `}schema${where}: ${reason}` : reason
    give({ code, message, reason, part, document, pointer: pointer ?? '' })
  }
}

function once(give: (warning: Warning) => unknown): (warning: Warning) => void {
  let given: BoundedCache<string, true> | undefined
  return (warning) => {
    given ??= new BoundedCache(MOST_REMEMBERED)
    // A place in a registered document is the same place, whichever part leads to it.
    const key =
      warning.document === undefined ? warning.message : `${warning.document}#${warning.pointer} ${warning.reason}`
    if (given.get(key)) return
    given.set(key, true)
    const reported = give(warning)
    if (isPromise(reported)) discard(reported)
  }
}
