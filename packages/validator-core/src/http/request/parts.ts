import { SchemaError } from '../../base/errors/schema-error.ts'
import { isObject } from '../../base/json/values.ts'
import { isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import type { Arrival } from '../../run/decode/policy.ts'
import type { RouteSpec } from '../../types/route.ts'
import { isStandardSchema } from '../../validator/libraries/standard-schema.ts'
import { type RouteConfiguration, readPart } from '../../validator/part-schema.ts'
import { DECLARATION } from '../adapter/declaration.ts'
import { BodyPart } from './body.ts'
import { ExtraPart } from './extra-part.ts'
import type { Part } from './part.ts'
import { SchemaCache } from './schema-cache.ts'
import { PARTS } from './spec.ts'
import { TextPart } from './text-part.ts'
import { warnOfTextSchema } from './text-warnings.ts'

/** Stands for a part whose schema is a function of the request. */
export type PickPart = (context: unknown) => MaybePromise<Part>

const textArrivals = new Map<string, Arrival>([
  ['params', 'path'],
  ['query', 'query'],
  ['headers', 'header'],
  ['cookies', 'cookie'],
  ['signedCookies', 'cookie'],
])

/** The parts that a route describes, by name, in the order that their issues are reported. */
export function compileParts(spec: RouteSpec<never>, route: RouteConfiguration): Map<string, Part | PickPart> {
  const { extra = {} } = spec
  checkPartNames(route, [...PARTS, ...Object.keys(extra)])
  const described = PARTS.filter((name) => spec[name] !== undefined).map((name) => [name, spec[name]] as const)
  return new Map(
    [...described, ...Object.entries(extra)].map(([name, given]) => [
      name,
      isSchemaFunction(given) ? pickerOf(name, given, route) : compilePart(name, given, route),
    ]),
  )
}

function compilePart(name: string, given: unknown, route: RouteConfiguration): Part {
  if (name === 'body') return new BodyPart(given, route)
  const schema = readPart(name, given, route)
  const arrival = textArrivals.get(name)
  if (arrival === undefined) return new ExtraPart(name, schema, route.options)
  warnOfTextSchema(name, schema, arrival, route.options)
  return new TextPart(name, schema, arrival)
}

function pickerOf(name: string, choose: (context: unknown) => unknown, route: RouteConfiguration): PickPart {
  if ('schema' in choose && 'errors' in choose) {
    throw new SchemaError('This function was compiled by Ajv. Wrap it in fromAjv().', { part: name })
  }
  if (DECLARATION in choose) {
    throw new SchemaError('This is what validate() gave. Put the schema here, or that middleware beside this one.', {
      part: name,
    })
  }
  const cache = new SchemaCache((schema) => {
    // `true` is a schema too, but here it is far likelier the answer of a predicate that has looked at the wrong thing.
    if (typeof schema !== 'boolean') return compilePart(name, schema, route)
    throw new SchemaError(`Its function returned ${schema}. It must return a schema; for "anything", return {}.`, {
      part: name,
    })
  })
  return (context) => {
    const schema = choose(context)
    return isPromise(schema) ? Promise.resolve(schema).then((found) => cache.get(found)) : cache.get(schema)
  }
}

/** An ArkType type can be called, yet is a schema itself. */
export function isSchemaFunction(part: unknown): part is (context: unknown) => unknown {
  return typeof part === 'function' && !isStandardSchema(part)
}

/** Shared options may name another route's extra part, so only what looks like a misspelling is refused. */
function checkPartNames(
  { options: { coerce, defaults, unknownKeys } }: RouteConfiguration,
  names: readonly string[],
): void {
  for (const key of [coerce, defaults, unknownKeys].flatMap((option) =>
    isObject(option) ? Object.keys(option) : [],
  )) {
    const hint = names.includes(key) ? '' : suggestion(key, names)
    if (hint !== '') throw new SchemaError(`The options name the unknown part "${key}".${hint}`)
  }
}
