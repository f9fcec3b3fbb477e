import { Ajv, type Options } from 'ajv'
import formats from 'ajv-formats'
import { partByPart } from '../part-by-part.ts'
import type { Purpose, Validator } from '../validator.ts'

const tuning: Record<Purpose, Options> = {
  accept: {},
  start: { meta: false, validateSchema: false, code: { optimize: false } },
}

// An application shares its instances between routes.
const instances = new Map<string, Ajv>()

function instanceFor(purpose: Purpose, coerceTypes: boolean): Ajv {
  const key = `${purpose} ${coerceTypes}`
  // The formats stay in full mode: fast mode accepts the 31st of February.
  const ajv = instances.get(key) ?? formats.default(new Ajv({ ...tuning[purpose], coerceTypes, useDefaults: true }))
  instances.set(key, ajv)
  return ajv
}

// Imported on demand, so that a cold start does not pay for dialects that it does not use.
async function instanceForDialect(dialect: string, options: Options): Promise<Ajv> {
  if (dialect.includes('2020-12')) return new (await import('ajv/dist/2020.js')).Ajv2020(options)
  if (dialect.includes('2019-09')) return new (await import('ajv/dist/2019.js')).Ajv2019(options)
  // Before 2019-09, the siblings of `$ref` mean nothing.
  return new Ajv({ ...options, ignoreKeywordsWithRef: dialect !== '' })
}

export const validator: Validator = {
  decodes: true,

  async compileVerdict(schema) {
    const dialect = String(schema.$schema ?? '')
    const options: Options = { strict: false, validateFormats: false, messages: false, logger: false }
    try {
      return (await instanceForDialect(dialect, options)).compile(schema)
    } catch {
      // Some real schemas have patterns that are legal only without the `u` flag.
      return (await instanceForDialect(dialect, { ...options, unicodeRegExp: false })).compile(schema)
    }
  },

  compileRoute: (schemas, purpose) =>
    partByPart(schemas, (schema, isText) => {
      const validate = instanceFor(purpose, isText).compile(schema)
      return (part) => (validate(part) ? null : validate.errors)
    }),
}
