import { code, when } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { acceptsAll, valuesOf } from '../../../base/graph/node.ts'
import { quote } from '../../../base/json/quote.ts'
import { alternatives } from '../wording.ts'
import { guardedBy } from './guard.ts'

export const not: Keyword<SchemaNode> = {
  name: 'not',
  holds: 'schemas',
  negates: true,
  read: (value, reader) => reader.subschema('same', value),
  interpret(node, place, run) {
    if (!run.test(node, place)) return true
    if (!run.isExplaining) return false
    const check = guardedBy(node)
    const findings = check === undefined ? [] : run.rehearse(check, place)
    return findings.length > 0
      ? run.adopt(findings)
      : run.report({ place, keyword: 'not', params: {}, message: describe(node) })
  },
  generate: (node, subject, generator) => when(generator.test(node, subject), code`return false;`),
  write: (node, writer) => ({ not: writer.schema(node) }),
}

function describe(forbidden: SchemaNode): string {
  if (acceptsAll(forbidden)) return 'is not allowed'
  const values = forbidden.assertions.length === 1 ? valuesOf(forbidden) : undefined
  return values === undefined ? 'must not match the forbidden schema' : `must not be ${alternatives(values.map(quote))}`
}
