import { type Code, code, NOTHING } from '../../../base/code/code.ts'
import type { Generator, Subject } from '../../../base/graph/generator.ts'
import type { Interpreter } from '../../../base/graph/interpreter.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { childPlace, type Place } from '../../../base/graph/place.ts'
import { shorten } from '../../../base/json/text.ts'
import type { JsonObject } from '../../../base/json/values.ts'

/** A loop over an object's properties, or nothing when its body would be empty. */
export function eachProperty(object: Subject, generator: Generator, use: (property: Subject, key: Code) => Code): Code {
  const key = generator.variable()
  const body = generator.child(object, key, code`${object.value}[${key}]`, (property) => {
    const statements = use(property, key)
    return statements === NOTHING ? NOTHING : code`if (${property.value} === undefined) continue;\n${statements}`
  })
  return body === NOTHING ? NOTHING : code`for (const ${key} in ${object.value}) {\n${body}\n}`
}

/** Applies a schema to a property that nothing declares. `false` is reported as an unknown key, named in `param`. */
export function checkUndeclared(
  node: SchemaNode,
  object: Place<JsonObject>,
  key: string,
  param: string,
  run: Interpreter,
): boolean {
  const place = childPlace(object, key, object.value[key])
  return node.source === false ? run.fail(place, { [param]: shorten(key) }) : run.check(node, place)
}
