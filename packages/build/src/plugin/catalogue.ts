import { dirname, extname, resolve } from 'node:path'
import picomatch from 'picomatch'
import { declareSchemas, declareValidators } from '../emit/declarations.ts'
import { json } from '../emit/literals.ts'
import { sourceOf, toOutput, writeOutputs } from '../emit/output.ts'
import { commonFolder, findFiles, isSchemaFile, isWithin, nameOf } from '../files/find.ts'
import { FindingsError, findingsOf, portablePath } from '../finding.ts'
import { prepare } from '../schemas/prepare.ts'
import { Project } from '../schemas/project.ts'
import { findRefusals } from '../schemas/refusals.ts'
import { configFor, type PluginOptions, type Target } from './options.ts'

export const PREFIX = '$schemas/'
export const RAW = '?raw'

/** The schema files that one build can import, as they were when it began. */
export class Catalogue {
  readonly projects: Readonly<Record<Target, Project>>
  readonly #folder: string
  readonly #files: readonly string[]

  static async open(root: string, options: PluginOptions): Promise<Catalogue> {
    const { include = 'schemas/**', exclude = [] } = options
    const patterns = [include].flat()
    const files: string[] = []
    for (const file of await findFiles(patterns, [exclude].flat(), root)) {
      if (isSchemaFile(file) && (await sourceOf(file)) === undefined) files.push(file)
    }
    const starts = patterns.filter((pattern) => !pattern.startsWith('!')).map((pattern) => startOf(pattern, root))
    return new Catalogue(starts.length === 0 ? root : commonFolder(starts), files, options)
  }

  private constructor(folder: string, files: readonly string[], options: PluginOptions) {
    this.#folder = folder
    this.#files = files
    this.projects = {
      server: new Project(files, configFor('server', options)),
      client: new Project(files, configFor('client', options)),
    }
  }

  /** The file that a path after `$schemas/` names, with or without its extension. */
  find(path: string): string {
    const [file, rival] = this.#matches(path)
    if (file !== undefined && rival === undefined) return file
    const problem =
      file === undefined
        ? `is none of the schema files that "include" and "exclude" select in ${this.#folder}`
        : `could be ${path}${extname(file)} or ${path}${extname(String(rival))}. Add the extension`
    throw new Error(`${PREFIX}${path} ${problem}.`)
  }

  /** Whether a change to a file, or its coming or going, could make this catalogue out of date. */
  concerns(file: string): boolean {
    const { server, client } = this.projects
    return isWithin(this.#folder, file) || server.dependencies.has(file) || client.dependencies.has(file)
  }

  /** A file's schemas as they are written. */
  async schemasOf(file: string, target: Target): Promise<Map<string, unknown>> {
    const sources = await this.projects[target].load(file)
    const refusals = [...sources.values()].flatMap(findRefusals)
    if (refusals.length > 0) throw new FindingsError(...refusals)
    return new Map([...sources].map(([name, { schema }]) => [name, schema]))
  }

  /** A file with mistakes gets no types. They are reported when it is imported. */
  async writeTypes(file: string, target: Target): Promise<void> {
    const modules: string[] = []
    for (const source of this.#files) {
      modules.push(...((await this.#declare(source, target).catch((error) => void findingsOf(error))) ?? []))
    }
    await writeOutputs([toOutput(file, this.#folder, modules.join('\n'))])
  }

  async #declare(file: string, target: Target): Promise<string[]> {
    const { server, client } = this.projects
    // One declaration serves both sides, so it promises defaults only when both fill them in.
    const defaults = server.config.options?.defaults && client.config.options?.defaults
    const config = { ...server.config, options: { ...server.config.options, defaults: defaults || undefined } }
    const validators = declareValidators(await prepare(file, this.projects[target]), config, 'const')
    const schemas = declareSchemas(await this.schemasOf(file, target))
    const [fullPath, name] = [portablePath(this.#folder, file), nameOf(this.#folder, file)]
    const paths = [fullPath, name].filter((path) => this.#matches(path).length === 1)
    return paths.flatMap((path) => [ambient(PREFIX + path, validators), ambient(PREFIX + path + RAW, schemas)])
  }

  #matches(path: string): string[] {
    return this.#files.filter((file) => [portablePath(this.#folder, file), nameOf(this.#folder, file)].includes(path))
  }
}

/** The folder in which a glob, or the name of a file or folder, starts. */
function startOf(pattern: string, root: string): string {
  const { base, isGlob } = picomatch.scan(pattern, { unescape: true })
  return !isGlob && isSchemaFile(base) ? dirname(resolve(root, base)) : resolve(root, base)
}

function ambient(name: string, statements: string): string {
  return `declare module ${json(name)} {\n${statements.replace(/^(?=.)/gm, '  ')}}\n`
}
