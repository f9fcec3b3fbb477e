import { isContainer } from '../../base/json/values.ts'
import type * as libraries from '../../base/lazy/libraries.cjs'
import type { Options } from '../../base/options/options.ts'
import { findRiskyPatterns } from './patterns.ts'

type Library = Exclude<keyof typeof libraries, 'default'>

const URI_KEYWORDS = ['$id', 'id', '$ref', '$dynamicRef', '$recursiveRef']
const PATTERN_KEYWORDS = ['pattern', 'patternProperties', 'patternRequired', 'regexp']
const HOST_FORMATS = ['hostname', 'idn-hostname', 'idn-email']

/** Judges by the text of the schemas, wherever it stands, and so errs on the side of keeping a library. */
export function neededLibraries(schema: unknown, options: Options<never>): Library[] {
  const members = [...membersOf([schema, options.schemas])]
  const has = (keys: readonly string[]): boolean => members.some(([key]) => keys.includes(key))
  const textsOf = (keys: readonly string[]): string[] =>
    members.flatMap(([key, value]) => (keys.includes(key) && typeof value === 'string' ? value : []))
  const formats = textsOf(['format'])
  const uris = [...textsOf(URI_KEYWORDS), ...Object.keys(options.schemas ?? {})]
    .map((uri) => uri.replace(/#.*/s, ''))
    .filter((uri) => uri !== '')

  const hasPatterns = has(PATTERN_KEYWORDS) || options.formats !== undefined

  const needs: Record<Library, boolean> = {
    uriResolver: uris.length > 0 || textsOf(['$schema']).some((uri) => !uri.includes('//json-schema.org/')),
    // Resolving may turn escapes and other scripts' letters into the official host's name.
    metaSchemas: uris.some((uri) => /json-schema\.org|[^!-$&-~]/i.test(uri)),
    idna: formats.some((format) => HOST_FORMATS.includes(format)),
    patternParser: hasPatterns || formats.includes('regex'),
    patternAnalysis: hasPatterns,
    // Without it, the rare text that overflows the native engine goes to our own linear one.
    linearEngine: findRiskyPatterns(schema, options).length > 0,
    negotiator: options.languages !== undefined,
    jsonPatch: has(['$patch']),
  }
  // The data or a patch can supply any keyword's value.
  const isOpenEnded = has(['$data', '$patch'])
  return (Object.keys(needs) as Library[]).filter((library) => isOpenEnded || needs[library])
}

function* membersOf(value: unknown): Generator<[string, unknown]> {
  if (!isContainer(value)) return
  for (const member of Object.entries(value)) {
    yield member
    yield* membersOf(member[1])
  }
}
