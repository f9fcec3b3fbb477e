import { Validator as Ata, type ValidatorOptions } from 'ata-validator'
import { partByPart } from '../part-by-part.ts'
import type { Purpose, Validator } from '../validator.ts'

const tuning: Record<Purpose, ValidatorOptions> = {
  accept: { abortEarly: true },
  start: { engine: 'interpreter' },
}

export const validator: Validator = {
  decodes: true,

  async compileVerdict(schema) {
    const compiled = new Ata(schema, { assertFormat: false, useDefaults: false })
    // The method replaces itself as it warms up, so it is looked up on each call.
    return (document) => compiled.isValidObject(document)
  },

  compileRoute: (schemas, purpose) =>
    partByPart(schemas, (schema, isText) => {
      const compiled = new Ata(schema, { coerceTypes: isText, richErrors: false, ...tuning[purpose] })
      return (part) => {
        const result = compiled.validate(part)
        return result.valid ? null : result.errors
      }
    }),
}
