import { NOTHING } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { PatternProperty } from '../../../base/graph/outline.ts'
import { childPlace } from '../../../base/graph/place.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { type JsonObject, keysOf } from '../../../base/json/values.ts'
import { readNamedSchemas, readPattern } from '../operands.ts'
import { generateMatch } from '../string/generate-match.ts'

export const patternProperties: Keyword<readonly PatternProperty[], JsonObject> = {
  name: 'patternProperties',
  appliesTo: OBJECT,
  holds: 'named-schemas',
  read: (value, reader) =>
    [...readNamedSchemas(value, reader, 'any-child')].map(([source, node]) => ({
      pattern: readPattern(source, undefined, reader, source),
      node,
    })),
  interpret: (entries, place, run) =>
    run.every(keysOf(place.value), (key) =>
      run.every(
        entries,
        ({ pattern, node }) => !pattern.test(key) || run.check(node, childPlace(place, key, place.value[key])),
      ),
    ),
  generate(entries, _, generator) {
    for (const { pattern, node } of entries) {
      generator.members.matching(
        node,
        (name) => pattern.test(name),
        (key) => generateMatch(pattern, key, generator),
      )
    }
    return NOTHING
  },
  outline(entries, outline) {
    outline.patternProperties = entries
  },
  write: (entries, writer) => ({
    patternProperties: Object.fromEntries(entries.map(({ pattern, node }) => [pattern.source, writer.schema(node)])),
  }),
}
