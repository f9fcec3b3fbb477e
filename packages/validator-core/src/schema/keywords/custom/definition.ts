import { SchemaError } from '../../../base/errors/schema-error.ts'
import type { Complaints } from '../../../base/graph/reader.ts'
import { ANY, BIGINT, INTEGER, type TypeSet, typesByName } from '../../../base/json/type-set.ts'
import { isListOfStrings, isObject } from '../../../base/json/values.ts'
import type { KeywordDefinition } from '../../../base/options/extensions.ts'
import { isAsyncFunction, settled } from '../../../base/support/promises.ts'
import { suggestion } from '../../../base/support/suggestion.ts'

const FUNCTIONS = ['validate', 'compile', 'macro', 'before', 'after']
const SETTINGS = [
  'keyword',
  'type',
  'schemaType',
  'metaSchema',
  'dependencies',
  'schema',
  'async',
  '$data',
  'errors',
  'message',
  'error',
]
const REPLACEMENTS: Readonly<Record<string, string>> = {
  code: ' Use "validate", "compile" or "macro".',
  modifying: ' Return the new value from "before" or "after".',
}

/** Checks one entry of the `keywords` option. A bare name declares a keyword that has no effect. */
export function checkDefinition(given: unknown): KeywordDefinition {
  const definition = typeof given === 'string' ? { keyword: given } : given
  const names = isObject(definition) ? [definition.keyword].flat() : []
  if (!isObject(definition) || !isListOfStrings(names) || names.length === 0 || names.includes('')) {
    throw new SchemaError('Each of "keywords" must be a name, or an object with a "keyword" name.')
  }
  const refuse = (reason: string): never => {
    throw new SchemaError(`The keyword "${names[0]}" ${reason}`)
  }
  for (const [key, value] of Object.entries(definition)) {
    if (value === undefined || (key === 'modifying' && !value)) continue
    const known = [...FUNCTIONS, ...SETTINGS]
    if (!known.includes(key)) refuse(`has the unknown setting "${key}".${REPLACEMENTS[key] ?? suggestion(key, known)}`)
    if (FUNCTIONS.includes(key) && typeof value !== 'function') refuse(`has a "${key}" that is no function.`)
    if ((key === 'type' || key === 'schemaType') && typesOfDefinition(value) === 0) refuse(`has an unknown "${key}".`)
    if (key === 'dependencies' && !isListOfStrings(value)) refuse('has "dependencies" that are no list of keywords.')
    if (key !== 'validate' && isAsyncFunction(value)) refuse(`has an async "${key}". Only a check can be waited for.`)
  }
  if (definition.async && !definition.validate && !definition.compile) {
    refuse('is async, so it needs "validate" or "compile".')
  }
  if (definition.$data && (definition.before || definition.after)) {
    refuse('takes "$data", so it cannot have "before" or "after".')
  }
  if (definition.$data && definition.macro && !definition.validate && !definition.compile) {
    refuse('takes "$data", which a "macro" cannot read. Give it "validate" too.')
  }
  return definition as unknown as KeywordDefinition
}

/** Calls a function of a definition, whose throwing is a mistake in the schema. */
export function atStartUp<Result>(call: () => Result, reader: Complaints): Result {
  try {
    return settled(call(), 'keyword')
  } catch (error) {
    return reader.refuse(`The keyword refused its value: ${error instanceof Error ? error.message : String(error)}`)
  }
}

/** The empty set when a name is unknown. */
export function typesOfDefinition(names: unknown): TypeSet {
  if (names === undefined) return ANY
  const sets = [names].flat().map((name) => typesByName.get(name as string) ?? 0)
  const types = sets.includes(0) ? 0 : sets.reduce((all, set) => all | set, 0)
  return types & INTEGER ? types | BIGINT : types
}
