import type { Warn } from '../../base/errors/warning.ts'
import { toPointer } from '../../base/json/pointer.ts'
import { firstDifference } from './first-difference.ts'
import type { Unchecked } from './received-json.ts'

const UNCHECKED: Readonly<Record<Unchecked['cause'], string>> = {
  stream: "it was streamed, or written straight to Node's response. Send it as a value",
  encoding: 'it is compressed, or its charset cannot be read. Send it as a value, and compress it in middleware',
  mediaType: 'its Content-Type is not JSON. Send it as a value, or as application/json',
  serializer: 'a serializer wrote it as something other than JSON. Send it as application/json',
  lines: "it is a sequence of JSON values. Write each with a validator's stringify()",
  unlabelled:
    'it is compressed, and has no Content-Type that says what it is. Send it as a value, and compress it in middleware',
}

const ONLY_IF_FILTERED: readonly Unchecked['cause'][] = ['serializer', 'lines', 'unlabelled']

/** Tells of responses that leave less checked than a route's `responses` suggests, once for each cause. */
export class ResponseWarnings {
  readonly #warn: Warn
  readonly #given = new Set<Unchecked['cause'] | 'difference' | 'error' | number>()
  readonly #filters: boolean

  constructor(warn: Warn, filters: boolean) {
    this.#warn = warn
    this.#filters = filters
  }

  /** Whether a status that has no schema is still to be warned of. An error's body is seldom a record. */
  wouldMissSchema(status: number): boolean {
    return this.#filters && status < 300 && !this.#given.has(status)
  }

  missSchema(status: number, request: unknown): void {
    this.#given.add(status)
    this.#warn(
      'GATEPOST_UNFILTERED',
      `JSON with status ${status} was sent unfiltered${inAnswerTo(request)}. Give "responses" a schema for ${status}, or for "2XX".`,
    )
  }

  misfitError(statusKey: string, request: unknown): void {
    if (this.#given.has('error')) return
    this.#given.add('error')
    this.#warn(
      'GATEPOST_UNFILTERED',
      `The response to an error does not fit this schema, and was sent unfiltered${inAnswerTo(request)}. Describe what the error handler sends.`,
      { part: `${statusKey} response` },
    )
  }

  unchecked({ cause }: Unchecked, statusKey: string, request: unknown): void {
    if (this.#given.has(cause) || (ONLY_IF_FILTERED.includes(cause) && !this.#filters)) return
    this.#given.add(cause)
    this.#warn(
      'GATEPOST_RESPONSE_UNCHECKED',
      `JSON was sent unchecked${this.#filters ? ' and unfiltered' : ''}${inAnswerTo(request)}, as ${UNCHECKED[cause]}, or leave this status out of "responses".`,
      { part: `${statusKey} response` },
    )
  }

  /** Another library passes what its defaults, coercion or stripping would mend, and the client gets it unmended. */
  compare(json: unknown, output: unknown, statusKey: string, request: unknown): void {
    const path = this.#given.has('difference') ? undefined : firstDifference(json, output)
    if (path === undefined) return
    this.#given.add('difference')
    this.#warn(
      'GATEPOST_RESPONSE_DIFFERS',
      `It passed what was sent${inAnswerTo(request)}, but would have changed it at "${toPointer(path)}". A response is sent as it is, so use a schema that does not default, coerce or strip.`,
      { part: `${statusKey} response` },
    )
  }
}

/** A validator does not know its route, so one request stands for it. The query may hold secrets. */
function inAnswerTo(request: unknown): string {
  const { method, url, originalUrl = url } = Object(request)
  return typeof originalUrl === 'string' ? ` in answer to ${method} ${originalUrl.split('?', 1)[0]}` : ''
}
