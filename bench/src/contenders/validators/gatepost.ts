import { compile, compileRequest } from '@gatepost/validator-core'
import type { Validator } from '../validator.ts'

export const validator: Validator = {
  decodes: true,

  async compileVerdict(schema) {
    const compiled = compile(schema, { strict: false, assertFormats: false, onWarning() {} })
    return (document) => compiled.is(document)
  },

  compileRoute(schemas) {
    const route = compileRequest(schemas)
    return (request) => route.validate(request)
  },
}
