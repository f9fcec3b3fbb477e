import { SchemaError } from '../../base/errors/schema-error.ts'
import { isStackOverflow } from '../../base/json/nesting.ts'
import type { Settings } from '../../base/options/settings.ts'
import type { Entry } from './dialect.ts'
import { GraphReader } from './graph-reader.ts'
import { borrowLibrary, type Library, returnLibrary } from './library.ts'
import { mistake } from './resource.ts'
import { type ReachedSections, sectionsFrom } from './section.ts'

interface ReadSchema extends ReachedSections {
  readonly library: Library
}

/** Reads a schema. What it needs of registered documents is shared with earlier graphs where it can be. */
export function readSchema(schema: unknown, settings: Settings, custom: ReadonlyMap<string, Entry>): ReadSchema {
  const shared = settings.schemas && tryShared(schema, new GraphReader(settings, custom, borrowLibrary(settings)))
  return shared ?? readApart(schema, settings, custom)
}

/** Reads a schema and shares nothing, for `custom` entries that the settings do not account for. */
export function readApart(schema: unknown, settings: Settings, custom: ReadonlyMap<string, Entry>): ReadSchema {
  return read(schema, new GraphReader(settings, custom))
}

function read(schema: unknown, reader: GraphReader): ReadSchema {
  try {
    const { used, all } = sectionsFrom(reader.readRoot(schema))
    return { used, all, library: reader.library }
  } catch (error) {
    throw isStackOverflow(error) ? mistake('It is nested too deeply to be read.', '', '') : error
  }
}

/** Nothing if the result could differ from that of reading everything afresh. */
function tryShared(schema: unknown, reader: GraphReader): ReadSchema | undefined {
  const { library, resolver } = reader
  let result: ReadSchema
  try {
    result = read(schema, reader)
  } catch (error) {
    // A document may have been mended since it was read, or may refer to an id in the schema being compiled.
    if (error instanceof SchemaError && (library.isUsed || resolver.own.hasIds)) return undefined
    throw error
  }
  if (library.isOutdatedIn(result.all)) return undefined
  returnLibrary(library)
  // Where the root holds a schema that is registered too, the documents' references are to lead to the root's.
  const isShadowed =
    resolver.own.hasIds &&
    result.all.some(
      ({ sources: [{ resource }] }) => resource.identifiers !== resolver.own && resolver.own.byUri.has(resource.uri),
    )
  return isShadowed ? undefined : result
}
