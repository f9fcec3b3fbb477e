import { SchemaError } from '../base/errors/schema-error.ts'
import type { SchemaNode } from '../base/graph/model.ts'
import { typesOf } from '../base/graph/node.ts'
import { ARRAY, OBJECT } from '../base/json/type-set.ts'
import { isListOfStrings, isPlainObject } from '../base/json/values.ts'
import type { Options } from '../base/options/options.ts'
import { suggestion } from '../base/support/suggestion.ts'
import { readSource } from '../schema/derive/read-source.ts'
import { missingDocumentOf } from '../schema/read/resource.ts'
import { isStandardSchema } from './libraries/standard-schema.ts'
import { recipeOf } from './validator.ts'

type Operation = 'partial' | 'pick' | 'omit'

/** The options of a validator that its schema would check less without. */
const CHECKING_OPTIONS = ['keywords', 'formats', 'unknownKeys', 'readOnly'] as const

/** Reads the schema that `partial`, `pick` or `omit` was given, or throws for a mistake in the call. */
export function readInput(operation: Operation, schema: unknown, options: unknown): SchemaNode {
  const root = readAny(operation, schema, checkOptions(operation, options))
  // The items of a list stay whole, which leaves `partial` nothing to do, but is no mistake.
  const wanted = operation === 'partial' ? OBJECT | ARRAY : OBJECT
  if (typeof root.source !== 'boolean' && typesOf(root) & wanted) return root
  const hint = typesOf(root) === ARRAY ? ` For a list, use { type: 'array', items: ${operation}(…) }.` : ''
  throw new SchemaError(`${operation}() takes the schema of an object.${hint}`)
}

export function checkNames(operation: Operation, names: unknown): readonly string[] {
  if (isListOfStrings(names)) return [...new Set(names)]
  throw new SchemaError(`${operation}() takes an array of property names, as in ${operation}(User, ['id']).`)
}

function checkOptions(operation: Operation, options: unknown): Options['schemas'] {
  if (!isPlainObject(options)) throw new SchemaError(`The options of ${operation}() must be an object.`)
  const known = operation === 'partial' ? ['deep', 'schemas'] : ['schemas']
  const unknown = Object.keys(options).find((name) => !known.includes(name))
  if (unknown !== undefined) {
    const hint = suggestion(unknown, known) || ` It takes ${known.map((name) => `"${name}"`).join(' and ')}.`
    throw new SchemaError(`Unknown option "${unknown}" of ${operation}().${hint}`)
  }
  if (options.deep !== undefined && typeof options.deep !== 'boolean') {
    throw new SchemaError('The option "deep" must be one of true, false.')
  }
  return options.schemas as Options['schemas']
}

function readAny(operation: Operation, schema: unknown, schemas: Options['schemas']): SchemaNode {
  const recipe = recipeOf(schema)
  if (recipe !== undefined) {
    const { options } = recipe
    const lost = CHECKING_OPTIONS.find((name) => options[name] !== undefined)
    if (lost === undefined)
      return readSource(recipe.schema, { schemas: options.schemas ?? schemas, dialect: options.dialect })
    throw new SchemaError(
      `${operation}() gives a schema, which cannot keep this validator's "${lost}". Pass its schema, and give the option to the route.`,
    )
  }
  if (isStandardSchema(schema)) {
    const { vendor } = schema['~standard']
    throw new SchemaError(
      `${operation}() takes a JSON Schema. For a schema of ${vendor}, use that library's own ${operation}.`,
    )
  }
  try {
    return readSource(schema, { schemas })
  } catch (error) {
    if (!(error instanceof SchemaError) || missingDocumentOf(error) === undefined) throw error
    const { reason, document, pointer } = error
    const hint = `${operation}() takes { schemas } as its last argument, and does not see a route's.`
    throw new SchemaError(`${reason} ${hint}`, { document, pointer })
  }
}
