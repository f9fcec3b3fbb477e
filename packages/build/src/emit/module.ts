import { precompile } from '@gatepost/validator-core/build'
import { type Config, DEFAULT_RUNTIME } from '../config.ts'
import { type Linked, toArguments } from '../schemas/link.ts'
import type { Prepared } from '../schemas/prepare.ts'
import { isContainer } from '../schemas/values.ts'
import { exportList, json, jsonText } from './literals.ts'

const PURE = '/* @__PURE__ */'

interface ValidatorModule {
  readonly code: string
  /** The core's lazily loaded libraries that the validators may ask for. */
  readonly libraries: ReadonlySet<string>
}

/** The module that exports a file's validators. A bundler can drop each one that is not imported. */
export function emitValidators(prepared: Prepared, config: Config): ValidatorModule {
  const { routes = [{}], runtime = DEFAULT_RUNTIME } = config
  const { schemas: _, ...options } = config.options ?? {}
  const texts = new Declarations('text')
  const functions = new Declarations('program')
  const libraries = new Set<string>()

  function emitValidator(linked: Linked): string {
    // The programs are made of the very values that the module will parse, in which no two schemas are one object.
    const [schema, allOptions]: ReturnType<typeof toArguments> = JSON.parse(
      JSON.stringify(toArguments(linked, options)),
    )
    const { format, programs, libraries: needed } = precompile(schema, allOptions, routes)
    for (const library of needed) libraries.add(library)
    const parsed = (value: unknown): string =>
      isContainer(value) ? `${PURE} JSON.parse(${texts.nameOf(jsonText(value))})` : json(value)
    const settings = Object.entries(allOptions).map(([name, value]) => [
      name,
      name === 'schemas' ? record(Object.entries(value).map(([uri, each]) => [uri, parsed(each)])) : parsed(value),
    ])
    const factories = [...programs].map(([key, source]) => [
      key,
      functions.nameOf(`function (constants) {\n${source}\n}`),
    ])
    return [
      `${PURE} fromPrecompiled({`,
      `  format: ${format},`,
      `  schema: ${parsed(schema)},`,
      `  options: ${record(settings)},`,
      `  programs: ${record(factories)},`,
      '})',
    ].join('\n')
  }

  const validators = [...prepared.values()].map((linked, index) => `const validator${index} = ${emitValidator(linked)}`)
  const statements = [
    `import { fromPrecompiled } from ${json(runtime)}`,
    ...texts.statements,
    ...functions.statements,
    ...validators,
    exportList(prepared.keys(), 'validator'),
  ]
  return { code: `${statements.join('\n\n')}\n`, libraries }
}

/** The module that exports a file's schemas as they are written. */
export function emitSchemas(schemas: ReadonlyMap<string, unknown>): string {
  const constants = [...schemas.values()].map(
    (schema, index) => `const schema${index} = ${PURE} JSON.parse(${jsonText(schema)})`,
  )
  return `${[...constants, exportList(schemas.keys(), 'schema')].join('\n')}\n`
}

function record(entries: readonly (readonly string[])[]): string {
  const members = entries.map(([key, value]) => `${key === '__proto__' ? `[${json(key)}]` : json(key)}: ${value}`)
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`
}

/** Constants that validators share, each declared once. */
class Declarations {
  readonly #prefix: string
  readonly #names = new Map<string, string>()

  constructor(prefix: string) {
    this.#prefix = prefix
  }

  get statements(): string[] {
    return [...this.#names].map(([expression, name]) => `const ${name} = ${expression}`)
  }

  nameOf(expression: string): string {
    const name = this.#names.get(expression) ?? `${this.#prefix}${this.#names.size}`
    this.#names.set(expression, name)
    return name
  }
}
