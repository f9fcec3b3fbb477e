import { ANY, CONTAINER, OBJECT } from '../json/type-set.ts'
import type { Keyword } from './keyword.ts'
import type { SchemaNode } from './model.ts'

/** What the keywords of a schema do, one bit each. */
export type Traits = number

export const IS_ASYNC = 1
/** Even generated code needs an interpreter to call. */
export const NEEDS_RUN = 2
/** A result may depend on where the value stands. */
export const READS_SURROUNDINGS = 4
export const PREPARES = 8
export const CONVERTS = 16
export const HAS_DEFAULT = 32
/** A union or a conditional. */
export const HAS_CHOICE = 64
/** A member that is right in itself can make its container fail, as under `maxProperties` or `not`. */
export const JUDGES_WHOLE = 128
export const DESCRIBES_OBJECTS = 256
/** Some node is marked as `repeated`. */
export const REPEATS = 512
/** A function of the user's gives a verdict, which may differ from one call to the next. */
export const CALLS_USER = 1024
export const HAS_READ_ONLY = 2048
export const HAS_WRITE_ONLY = 4096
/** In a multipart form or as a whole body, some node takes a file. */
export const MAY_TAKE_FILE = 8192

/** Of the keywords that apply to containers, those that a member which passes its own schemas cannot upset. */
const MEMBERWISE = new Set([
  ...['type', '$ref', 'allOf', 'false schema', 'required', 'minProperties', 'minItems'],
  ...['properties', 'patternProperties', 'additionalProperties', 'prefixItems', 'items'],
])

const ANNOTATING = new Map([
  ['default', HAS_DEFAULT],
  ['readOnly', HAS_READ_ONLY],
  ['writeOnly', HAS_WRITE_ONLY],
])

const CHOOSING = new Set(['anyOf', 'oneOf', 'if', 'dependentSchemas'])

/** What one keyword, with its value, adds to the traits of its schema. */
export function traitsOf<Operand>(keyword: Keyword<Operand>, operand: Operand): Traits {
  const { name, appliesTo = ANY, interpret, readsSurroundings } = keyword
  let traits = readsSurroundings ? READS_SURROUNDINGS | JUDGES_WHOLE : 0
  if (interpret === undefined) {
    if (keyword.prepare !== undefined) traits |= PREPARES
    if (keyword.convert !== undefined) traits |= CONVERTS | JUDGES_WHOLE
    return traits | (ANNOTATING.get(name) ?? 0)
  }
  if (keyword.isAsync) traits |= IS_ASYNC
  if (keyword.callsUser) traits |= CALLS_USER | JUDGES_WHOLE
  if (keyword.generate === undefined || keyword.needsRun) traits |= NEEDS_RUN | JUDGES_WHOLE
  if (!(appliesTo & CONTAINER)) return traits
  if (keyword.branches !== undefined) {
    return CHOOSING.has(name) ? traits | HAS_CHOICE | JUDGES_WHOLE : traits
  }
  const types = appliesTo & (keyword.admits?.(operand) ?? ANY)
  if (types & OBJECT && types !== ANY) traits |= DESCRIBES_OBJECTS
  return types & CONTAINER && !MEMBERWISE.has(name) ? traits | JUDGES_WHOLE : traits
}

/** Whether a schema, or any that it leads to, has one of some traits. */
export function has(node: SchemaNode, traits: Traits): boolean {
  return (node.traits & traits) !== 0
}
