import { SchemaError } from '../../base/errors/schema-error.ts'
import { isObject } from '../../base/json/values.ts'
import { isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import type { Arrival } from '../../run/decode/policy.ts'
import type { RouteSpec } from '../../types/route.ts'
import { isStandardSchema } from '../../validator/libraries/standard-schema.ts'
import { type RouteConfiguration, readPart } from '../../validator/part-schema.ts'
import type { Checker, Outcome } from '../../validator/stages/outcome.ts'
import { BodyChecker } from './body.ts'
import { SchemaCache } from './schema-cache.ts'
import { PARTS } from './spec.ts'

export interface PartChecker extends Omit<Checker, 'run'> {
  run(value: unknown, context: unknown, headers: unknown): Outcome
}

/** A described part of a request. Its checker is fixed, or depends on the request. */
export interface Part {
  readonly name: string
  /** A text part that was not sent at all is an empty object. */
  readonly isText: boolean
  readonly fixed?: PartChecker
  pick?(context: unknown): MaybePromise<PartChecker>
}

const arrivals = new Map<string, Arrival>([
  ['params', 'path'],
  ['query', 'query'],
  ['headers', 'header'],
  ['cookies', 'other'],
  ['signedCookies', 'other'],
])

/** The parts that a route describes, in the order that their issues are reported. */
export function compileParts(spec: RouteSpec<never>, route: RouteConfiguration): Part[] {
  const { extra = {} } = spec
  const extraNames = Object.keys(extra)
  if (isObject(route.options.coerce) || isObject(route.options.unknownKeys)) {
    checkPartNames(route, [...PARTS, ...extraNames])
  }
  return PARTS.filter((name) => spec[name] !== undefined)
    .map((name) => compilePart(name, spec[name], route))
    .concat(extraNames.map((name) => compilePart(name, extra[name], route)))
}

function compilePart(name: string, given: unknown, route: RouteConfiguration): Part {
  const isText = arrivals.has(name)
  if (!isSchemaFunction(given)) return { name, isText, fixed: checkerOf(name, given, route) }
  if ('schema' in given && 'errors' in given) {
    throw new SchemaError('This function was compiled by Ajv. Wrap it in fromAjv().', { part: name })
  }
  const cache = new SchemaCache((schema) => {
    // `true` is a schema too, but here it is far likelier the answer of a predicate that has looked at the wrong thing.
    if (typeof schema !== 'boolean') return checkerOf(name, schema, route)
    throw new SchemaError(`Its function returned ${schema}. It must return a schema; for "anything", return {}.`, {
      part: name,
    })
  })
  return {
    name,
    isText,
    pick(context) {
      const schema = given(context)
      return isPromise(schema) ? Promise.resolve(schema).then((found) => cache.get(found)) : cache.get(schema)
    },
  }
}

function checkerOf(name: string, schema: unknown, route: RouteConfiguration): PartChecker {
  return name === 'body'
    ? new BodyChecker(schema, route)
    : readPart(name, schema, route).checker(arrivals.get(name) ?? 'typed')
}

/** An ArkType type can be called, yet is a schema itself. */
export function isSchemaFunction(part: unknown): part is (context: unknown) => unknown {
  return typeof part === 'function' && !isStandardSchema(part)
}

/** Shared options may name another route's extra part, so only what looks like a misspelling is refused. */
function checkPartNames({ options: { coerce, unknownKeys } }: RouteConfiguration, names: readonly string[]): void {
  for (const key of [coerce, unknownKeys].flatMap((option) => (isObject(option) ? Object.keys(option) : []))) {
    const hint = names.includes(key) ? '' : suggestion(key, names)
    if (hint !== '') throw new SchemaError(`The options name the unknown part "${key}".${hint}`)
  }
}
