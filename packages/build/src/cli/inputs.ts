import { resolve } from 'node:path'
import { compile, type Options } from '@gatepost/validator-core'
import { CONFIG_KEYS, type Config, describeUnknownKey } from '../config.ts'
import { sourceOf } from '../emit/output.ts'
import { findFiles, isFile, isSchemaFile } from '../files/find.ts'
import { Project } from '../schemas/project.ts'
import { isContainer } from '../schemas/values.ts'
import { UsageError } from './report.ts'

/** The flags that every command takes. */
export interface SharedFlags extends Pick<Options, 'dialect' | 'coerce' | 'defaults' | 'unknownKeys'> {
  readonly config?: string
  readonly ref?: readonly string[]
  readonly strict: boolean
}

/** The files that arguments name. A file's own name is never taken for a glob, and `!glob` leaves files out. */
export async function expand(patterns: readonly string[], isWanted: (file: string) => boolean): Promise<string[]> {
  const ignored = patterns.filter((pattern) => pattern.startsWith('!') && !isFile(pattern))
  const exclusions = ignored.map((pattern) => pattern.slice(1))
  if (ignored.length > 0 && ignored.length === patterns.length) {
    throw new UsageError('Name at least one file beside those to leave out.')
  }
  const files: string[] = []
  for (const pattern of patterns.filter((each) => !ignored.includes(each))) {
    const found = isFile(pattern)
      ? [resolve(pattern)]
      : (await findFiles([pattern], exclusions, process.cwd())).filter(isWanted)
    if (found.length === 0) throw new UsageError(`No file matches "${pattern}".`)
    files.push(...found)
  }
  return [...new Set(files)]
}

/** Earlier output and the configuration may lie among the schemas, and are left out. */
export async function findSchemaFiles(patterns: readonly string[], { config }: SharedFlags): Promise<string[]> {
  const files: string[] = []
  for (const file of await expand(patterns, isSchemaFile)) {
    if (file !== resolve(config ?? '') && (await sourceOf(file)) === undefined) files.push(file)
  }
  if (patterns.length > 0 && files.length === 0) throw new UsageError('None of the files is a schema file.')
  return files
}

export async function openProject(files: readonly string[], flags: SharedFlags): Promise<Project> {
  const config = flags.config === undefined ? {} : await readConfig(flags.config)
  const { dialect, coerce, defaults, unknownKeys } = flags
  const given = { dialect, coerce, defaults, unknownKeys, strict: flags.strict ? undefined : false }
  const overrides = Object.entries(given).filter(([, value]) => value !== undefined)
  const options = { ...config.options, ...Object.fromEntries(overrides) }
  // A mistake in the options is reported once, and not for each schema.
  compile(true, options)
  return new Project([...new Set([...files, ...(await findSchemaFiles(flags.ref ?? [], flags))])], {
    ...config,
    options,
  })
}

async function readConfig(file: string): Promise<Config> {
  const config = (await new Project([], {}).load(resolve(file))).get('default')?.schema
  if (!isContainer(config)) throw new UsageError(`${file} must hold an object, or export one as its default.`)
  const problem = describeUnknownKey(config, CONFIG_KEYS)
  if (problem !== undefined) throw new UsageError(`${file}: ${problem}`)
  if (!Array.isArray(config.routes ?? [])) throw new UsageError(`${file}: "routes" must be an array of options.`)
  return config
}
