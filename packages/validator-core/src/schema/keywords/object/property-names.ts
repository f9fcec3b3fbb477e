import type { Keyword } from '../../../base/graph/keyword.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { childPlace } from '../../../base/graph/place.ts'
import { shorten } from '../../../base/json/text.ts'
import { OBJECT, STRING } from '../../../base/json/type-set.ts'
import { type JsonObject, keysOf } from '../../../base/json/values.ts'
import { eachProperty } from './each-property.ts'
import { omittedNames, readOmitted } from './omitted-names.ts'

export const propertyNames: Keyword<SchemaNode, JsonObject> = {
  name: 'propertyNames',
  appliesTo: OBJECT,
  holds: 'schemas',
  read(value, reader) {
    const omitted = readOmitted(value, reader)
    return omitted === undefined ? reader.subschema('child', value) : reader.apply(omittedNames, omitted)
  },
  interpret: (node, object, run) =>
    run.every(keysOf(object.value), (key) => {
      const place = childPlace(object, key, key)
      if (run.test(node, place)) return true
      const [reason] = run.isExplaining ? run.rehearse(node, place) : []
      const issue = { place, keyword: 'propertyNames', params: { propertyName: shorten(key) } }
      if (reason?.authored) return run.report({ ...reason, ...issue })
      return run.report({
        ...issue,
        message: node.source === false ? 'is not allowed' : `has a name that ${reason?.message}`,
      })
    }),
  generate: (node, object, generator) =>
    eachProperty(object, generator, (_, key) =>
      generator.child(object, key, key, (name) => generator.check(node, { ...name, types: STRING })),
    ),
  write: (node, writer) => ({ propertyNames: writer.schema(node) }),
}
