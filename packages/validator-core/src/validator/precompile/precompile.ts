import { compileSource } from '../../base/code/program.ts'
import { SchemaError } from '../../base/errors/schema-error.ts'
import { has, MAY_TAKE_FILE } from '../../base/graph/traits.ts'
import type { Options, RequestOptions } from '../../base/options/options.ts'
import { toSettings } from '../../base/options/settings.ts'
import type { Arrival } from '../../run/decode/policy.ts'
import { readPart } from '../part-schema.ts'
import { Serialiser } from '../stages/serialiser.ts'
import { createValidator } from '../validator.ts'
import { FORMAT, fingerprint, loadingOptions } from './format.ts'
import { neededLibraries } from './libraries.ts'

interface Precompilation {
  readonly format: number
  /** Source by fingerprint. Each is the body of a function of `constants`. */
  readonly programs: ReadonlyMap<string, string>
  /** The lazily loaded libraries that the validator may ask for, unless a route's options add to its own. */
  readonly libraries: readonly string[]
}

const USES: readonly (readonly [part: string, arrival: Arrival])[] = [
  ['params', 'path'],
  ['query', 'query'],
  ['headers', 'header'],
  ['body', 'typed'],
  ['body', 'form'],
  ['cookies', 'cookie'],
]

/** A file is a whole body, or in a form. */
const FILE_USES: readonly Arrival[] = ['typed', 'form']

/**
 * Every program that a schema needs on its own, and as any part or response of a route that has one of the given sets of options.
 * The schema and its options must be JSON, and free of mistakes.
 *
 * @example
 * const { programs } = precompile({ type: 'string' }, {}, [{}, { unknownKeys: 'strip' }])
 */
export function precompile(
  schema: unknown,
  options: Options<never>,
  routes: readonly RequestOptions<never>[],
): Precompilation {
  if (compileSource('') === undefined) {
    throw new SchemaError('Precompiling needs code generation, which is forbidden here.')
  }
  const sources = new Set<string>()
  const loading = loadingOptions(options)
  const validator = createValidator({
    schema,
    options: { ...loading, engine: 'generated' },
    precompiled: (source) => void sources.add(source),
  })
  // Its programs are generated at the first call.
  validator.stringify(null)
  for (const route of routes) {
    const configuration = { options: route, settings: toSettings(route) }
    for (const [part, arrival] of USES) readPart(part, validator, configuration).checker(arrival)
    const response = readPart('200 response', validator, configuration).graph
    if (response) new Serialiser(response, route.filterResponses === true)
    const body = readPart('body', validator, configuration)
    if (body.graph && has(body.graph.root, MAY_TAKE_FILE))
      for (const arrival of FILE_USES) body.checkerForFiles(arrival)
  }
  return {
    format: FORMAT,
    programs: new Map([...sources].map((source) => [fingerprint(source), source])),
    libraries: neededLibraries(schema, loading),
  }
}
