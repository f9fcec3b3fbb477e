import { resolve } from 'node:path'
import { resolveUri } from '@gatepost/validator-core/build'
import type { Config } from '../config.ts'
import { parseData } from '../files/data.ts'
import { importModule, isModuleFile } from '../files/module.ts'
import { readText } from '../files/text.ts'
import { FindingsError, findingsOf } from '../finding.ts'
import { findMentions, isValidator } from './mentions.ts'
import type { Source } from './source.ts'
import { isContainer, toPointer } from './values.ts'

/** Stands where a file's name would, in findings about the options. */
export const OPTIONS_FILE = '(options)'

/** The schemas of one file, by the name they are exported under. */
type Sources = ReadonlyMap<string, Source>

/** A document that has an id, or holds a schema that has it. */
interface Holder {
  readonly source: Source
  readonly isNested: boolean
}

/** The schema files of one run. Each is read once, so a rebuild needs a new project. */
export class Project {
  readonly config: Config
  /** Every file that has been read, or tried. */
  readonly dependencies = new Set<string>()
  readonly #files: readonly string[]
  readonly #loaded = new Map<string, Promise<Sources>>()
  #byId: Promise<Map<string, Holder[]>> | undefined

  /** References by id may lead to any of `files`. */
  constructor(files: readonly string[], config: Config) {
    this.#files = files
    this.config = config
  }

  load(file: string): Promise<Sources> {
    const sources = this.#loaded.get(file) ?? this.#readSources(file)
    this.#loaded.set(file, sources)
    return sources
  }

  async withId(uri: string): Promise<readonly Holder[]> {
    this.#byId ??= this.#indexIds()
    return (await this.#byId).get(uri) ?? []
  }

  async #readSources(file: string): Promise<Sources> {
    const read = (path: string): Promise<string> => {
      this.dependencies.add(path)
      return readText(path)
    }
    const schemas = isModuleFile(file)
      ? await this.#mapExports(await importModule(file, read), file)
      : { default: parseData(await read(file), file) }
    return new Map(
      Object.entries(schemas).map(([name, schema]) => [
        name,
        { file, pointer: name === 'default' ? '' : toPointer([name]), schema },
      ]),
    )
  }

  async #mapExports(exports: Record<string, unknown>, file: string): Promise<object> {
    const { mapExports = objectsAmong } = this.config
    try {
      const schemas = await mapExports(exports, file)
      if (isContainer(schemas)) return schemas
      throw new TypeError('It must return an object of schemas by name.')
    } catch (error) {
      throw new FindingsError({ file, message: `"mapExports" failed: ${(error as Error).message}` })
    }
  }

  async #indexIds(): Promise<Map<string, Holder[]>> {
    const { schemas = [], dialect } = this.config.options ?? {}
    const byId = new Map<string, Holder[]>()
    const add = (source: Source, key = ''): void => {
      const ids = new Map([[key, false]])
      for (const { isId, base, address, path } of findMentions(source.schema, key, dialect)) {
        if (isId) ids.set(resolveUri(base, address), path.length > 1)
      }
      for (const [id, isNested] of ids) byId.set(id, [...(byId.get(id) ?? []), { source, isNested }])
    }
    for (const [key, schema] of Object.entries(schemas)) {
      const source = { file: resolve(OPTIONS_FILE), pointer: toPointer(['schemas', key]), schema }
      add(source, Array.isArray(schemas) ? '' : resolveUri('', key.replace(/#$/, '')))
    }
    for (const file of this.#files) {
      // A broken file is reported when it is compiled itself, and must not fail the schemas that do without it.
      const sources = await this.load(file).catch((error) => void findingsOf(error))
      for (const source of sources?.values() ?? []) add(source)
    }
    return byId
  }
}

/** Other libraries' schemas are among them, so that they are refused and not passed over. */
function objectsAmong(exports: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const isObject = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Object]'
  return Object.fromEntries(Object.entries(exports).filter(([, value]) => isObject(value) || isValidator(value)))
}
