import type { Factory } from '../code/program.ts'
import { SchemaError } from '../errors/schema-error.ts'
import { type Warn, warningsTo } from '../errors/warning.ts'
import { isObject } from '../json/values.ts'
import { sharedSnapshot } from '../support/snapshot.ts'
import { suggestion } from '../support/suggestion.ts'
import { checkLanguages } from './languages.ts'
import type { AsyncOptions, Engine, Limits, RequestOptions, SharedOptions } from './options.ts'

/** The options that hold for every schema of a validator, checked and with their defaults filled in. */
export interface Settings extends SharedOptions {
  readonly strict: boolean | 'warn'
  readonly assertFormats: boolean
  readonly defaults?: RequestOptions['defaults']
  readonly unknownKeys?: RequestOptions['unknownKeys']
  readonly filterResponses?: boolean | undefined
  readonly limits: Limits
  readonly engine: Engine
  readonly warn: Warn
  /** Finds the function that a build step made of some generated source. */
  readonly precompiled?: ((source: string) => Factory | undefined) | undefined
}

type AnyOptions = RequestOptions<never> & Pick<AsyncOptions, 'loadSchema'>

interface Expectation {
  readonly wanted: string
  accepts(value: unknown): boolean
}

const DEFAULT_LIMITS: Limits = { issues: 50, depth: 256, concurrency: 8 }

const oneOf = (...values: unknown[]): Expectation => ({
  wanted: `one of ${values.join(', ')}`,
  accepts: (value) => values.includes(value),
})
const perPart = ({ wanted, accepts }: Expectation): Expectation => ({
  wanted: `${wanted}, or an object with one of those for each request part`,
  accepts: (value) =>
    isObject(value) ? Object.values(value).every((each) => each === undefined || accepts(each)) : accepts(value),
})
const aBoolean = oneOf(true, false)
const aFunction: Expectation = { wanted: 'a function', accepts: (value) => typeof value === 'function' }
const anObject: Expectation = { wanted: 'an object', accepts: isObject }

const expectations: Record<keyof AnyOptions, Expectation> = {
  dialect: oneOf('draft-04', 'draft-06', 'draft-07', '2019-09', '2020-12'),
  schemas: { wanted: 'an array or an object', accepts: (value) => Array.isArray(value) || isObject(value) },
  strict: oneOf(true, false, 'warn'),
  onWarning: aFunction,
  assertFormats: aBoolean,
  formats: anObject,
  keywords: { wanted: 'an array', accepts: Array.isArray },
  coerce: perPart(aBoolean),
  defaults: perPart(aBoolean),
  readOnly: oneOf('allow', 'strip', 'reject'),
  filterResponses: aBoolean,
  unknownKeys: perPart(oneOf('schema', 'strip', 'reject')),
  limits: {
    wanted: 'an object whose "issues", "depth" and "concurrency" are positive whole numbers',
    accepts: (value) =>
      isObject(value) &&
      Object.entries(value).every(
        ([name, limit]) => Object.hasOwn(DEFAULT_LIMITS, name) && Number.isInteger(limit) && Number(limit) > 0,
      ),
  },
  status: {
    wanted: 'an HTTP status from 400 to 599',
    accepts: (value) => Number.isInteger(value) && Number(value) >= 400 && Number(value) <= 599,
  },
  onResponseMismatch: aFunction,
  $data: aBoolean,
  languages: anObject,
  defaultLanguage: { wanted: 'a language tag', accepts: (value) => typeof value === 'string' },
  parseDate: aFunction,
  now: aFunction,
  loadSchema: aFunction,
  engine: oneOf('auto', 'interpreter', 'generated'),
}

const AJV_OPTIONS = new Map([
  ['allErrors', ' All issues are always reported, up to "limits.issues".'],
  ['coerceTypes', ' Did you mean "coerce"?'],
  ['useDefaults', ' Did you mean "defaults"?'],
  ['removeAdditional', ' Use "unknownKeys: \'strip\'".'],
  ['strictSchema', ' Did you mean "strict"?'],
  ['logger', ' Use "onWarning".'],
  ['validateFormats', ' Did you mean "assertFormats"?'],
])

export function toSettings(options: AnyOptions): Settings {
  if (!isObject(options as unknown)) throw new SchemaError('The options must be an object.')
  for (const [name, value] of Object.entries(options)) checkOption(name, value)
  checkLanguages(options.languages, options.defaultLanguage)
  return Object.assign(copyOptions(options) as SharedOptions, {
    strict: options.strict ?? true,
    assertFormats: options.assertFormats ?? true,
    limits: options.limits === undefined ? DEFAULT_LIMITS : { ...DEFAULT_LIMITS, ...options.limits },
    engine: options.engine ?? 'auto',
    warn: warningsTo(options.onWarning),
  })
}

/** Options that later changes to the originals do not reach. The documents in `schemas` are copied when they are read. */
export function copyOptions<Given extends AnyOptions>(options: Given): Given {
  const copy: Record<string, unknown> = Object.assign({}, options as Record<string, unknown>)
  for (const name in copy) {
    const value = copy[name]
    if (typeof value !== 'object') continue
    if (name !== 'schemas') copy[name] = sharedSnapshot(value)
    else copy[name] = Array.isArray(value) ? [...value] : { ...value }
  }
  return copy as Given
}

export function isOptionName(name: string): boolean {
  return Object.hasOwn(expectations, name)
}

function checkOption(name: string, value: unknown): void {
  if (!isOptionName(name)) {
    const hint = AJV_OPTIONS.get(name) ?? suggestion(name, Object.keys(expectations))
    throw new SchemaError(`Unknown option "${name}".${hint}`)
  }
  const { wanted, accepts } = expectations[name as keyof AnyOptions]
  if (value !== undefined && !accepts(value)) throw new SchemaError(`The option "${name}" must be ${wanted}.`)
}
