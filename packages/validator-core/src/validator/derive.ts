import type { JsonObject } from '../base/json/values.ts'
import type { Options } from '../base/options/options.ts'
import { writePartial } from '../schema/derive/partial.ts'
import { writeSubset } from '../schema/derive/subset.ts'
import type { KnownNames } from '../types/declared-names.ts'
import type { Derived } from '../types/derived.ts'
import type { Option } from '../types/settings.ts'
import { checkNames, readInput } from './derive-input.ts'

interface DeriveOptions {
  /** The schemas that references lead to. */
  readonly schemas?: Options['schemas']
}

interface PartialOptions extends DeriveOptions {
  /** Nested objects are partial too. The items of a list never are. */
  readonly deep?: boolean | undefined
}

/**
 * A schema whose own properties are neither required nor defaulted.
 *
 * @example
 * app.patch('/users/:id', validate({ body: partial(User) }), updateUser)
 */
export function partial<const Schema extends object, const Given extends PartialOptions = Record<never, never>>(
  schema: Schema,
  options?: Given & PartialOptions,
): Derived<Schema, Given, { deep: true extends Option<Given, 'deep'> ? true : false }>
export function partial(schema: object, options: PartialOptions = {}): JsonObject {
  return writePartial(readInput('partial', schema, options), options.deep === true)
}

/**
 * A schema with only some of the properties. The others are refused in a request, and filtered from a response.
 *
 * @example
 * app.post('/login', validate({ body: pick(User, ['email', 'password']) }), logIn)
 */
export function pick<
  const Schema extends object,
  const Names extends readonly string[],
  const Given extends DeriveOptions = Record<never, never>,
>(
  schema: Schema,
  names: KnownNames<Names, Schema, Given>,
  options?: Given & DeriveOptions,
): Derived<Schema, Given, { pick: Names }>
export function pick(schema: object, names: readonly string[], options: DeriveOptions = {}): JsonObject {
  return writeSubset(readInput('pick', schema, options), 'pick', checkNames('pick', names))
}

/**
 * A schema without some of the properties. Those are refused in a request, and filtered from a response.
 *
 * @example
 * app.post('/users', validate({ body: omit(User, ['role']) }), signUp)
 */
export function omit<
  const Schema extends object,
  const Names extends readonly string[],
  const Given extends DeriveOptions = Record<never, never>,
>(
  schema: Schema,
  names: KnownNames<Names, Schema, Given>,
  options?: Given & DeriveOptions,
): Derived<Schema, Given, { omit: Names }>
export function omit(schema: object, names: readonly string[], options: DeriveOptions = {}): JsonObject {
  return writeSubset(readInput('omit', schema, options), 'omit', checkNames('omit', names))
}
