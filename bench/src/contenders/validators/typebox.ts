import { Check, Compile, Errors } from 'typebox/schema'
import { partByPart } from '../part-by-part.ts'
import type { Validator } from '../validator.ts'

export const validator: Validator = {
  // Value.Convert and Value.Default act on TypeBox's own types, and pass over plain JSON Schema.
  decodes: false,

  async compileVerdict(schema) {
    // A format that is not registered is an annotation.
    const { Format } = await import('typebox/format')
    Format.Clear()
    const compiled = Compile(schema)
    return (document) => compiled.Check(document)
  },

  compileRoute: (schemas, purpose) =>
    partByPart(schemas, (schema) => {
      if (purpose === 'start') return (part) => (Check(schema, part) ? null : Errors(schema, part)[1])
      const compiled = Compile(schema)
      return (part) => (compiled.Check(part) ? null : compiled.Errors(part)[1])
    }),
}
