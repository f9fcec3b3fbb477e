import type { Keyword } from '../../../base/graph/keyword.ts'
import { readBoolean } from '../operands.ts'

/** OpenAPI's `nullable`. It overrules every other keyword, so it marks the node instead of adding a rule. */
export const nullable: Keyword<never> = {
  name: 'nullable',
  read(value, reader) {
    reader.node.nullable = readBoolean(value, reader)
    return undefined
  },
}
