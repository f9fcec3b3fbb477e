// A request may pass several validators. Each checks what the client sent, with any changes that the app's own
// middleware has made since, and the handler gets all of their results merged.

import { isPlainObject, type JsonObject } from '../../base/json/values.ts'
import type { Part } from '../request/part.ts'
import type { Route } from '../request/route.ts'
import { type DeclaredKeys, declaredKeys } from './declared-keys.ts'
import { copyChanged, mergeVersions, withEdits, withoutRemoved } from './merge-values.ts'

/** One validator's work on one request. */
export interface Validation<Request = unknown> {
  readonly request: Request
  readonly route: Route
  /** The last validation that the request passed before this one. */
  readonly earlier: Validation | undefined
  /** The parts to check. */
  readonly sent: JsonObject
  parts: readonly Part[]
  /** What `read` gives. */
  values: JsonObject
  /** For each part that an earlier validator has replaced, what is on the request now, and who declared its keys. */
  found: Map<string, Placed> | undefined
  /** What this one put on the request, where running it again could not tell. */
  placed: Map<string, Placed> | undefined
}

/** A part that validators put on the request. */
interface Placed {
  readonly value: unknown
  /** The value as it was then, since middleware may change it in place. */
  readonly copy: unknown
  readonly declared: readonly DeclaredKeys[]
}

/** Undoes what earlier validators did to a part, so that this one starts from what they started from. */
export function rewind(validation: Validation, name: string): void {
  let last = validation.earlier
  while (last !== undefined && !last.route.names.includes(name)) last = last.earlier
  if (last === undefined) return
  const current = validation.sent[name]
  const kept = last.placed?.get(name)
  const value = kept === undefined ? last.values[name] : kept.value
  if (current !== value && (last.route === validation.route || !isExtensionOf(value, current))) return
  const placed = kept ?? repeat(last, name)
  if (placed === undefined) return
  validation.sent[name] = withEdits(last.sent[name], placed.copy, current)
  validation.found ??= new Map()
  validation.found.set(name, { ...placed, value: current })
}

/** True for `req.query = { ...req.query, tenant }`. Any other replacement is a new value, with no past. */
function isExtensionOf(value: unknown, replacement: unknown): boolean {
  return isPlainObject(value) && isPlainObject(replacement) && Object.keys(value).every((key) => key in replacement)
}

/** Most requests meet one validator. Running it again for the others spares them all a copy. */
function repeat({ parts, sent, values, request }: Validation, name: string): Placed | undefined {
  const part = parts.find((each) => each.name === name) as Part
  const value = values[name]
  const declared = [declaredKeys(part.graphFor(sent.headers))]
  if (value === sent[name]) return { value, copy: value, declared }
  const outcome = part.run(sent[name], request, sent.headers)
  return outcome.state === 'passed' ? { value, copy: outcome.value, declared } : undefined
}

/** The value to put on the request: a part's result, merged with those of earlier validators. It is noted for later ones. */
export function mergeAndNote(validation: Validation, part: Part): unknown {
  const { name } = part
  const { sent, values } = validation
  const earlier = validation.found?.get(name)
  const own = { value: values[name], declared: [declaredKeys(part.graphFor(sent.headers))] }
  const value = earlier === undefined ? own.value : mergeVersions(sent[name], earlier, own)
  if (earlier !== undefined) values[name] = withoutRemoved(own.value, value)
  const declared = [...new Set([...(earlier?.declared ?? []), ...own.declared])]
  validation.placed ??= new Map()
  validation.placed.set(name, { value, copy: copyChanged(value, sent[name]), declared })
  return value
}
