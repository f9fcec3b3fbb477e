import type { Keyword } from '../../../base/graph/keyword.ts'
import { clone } from '../../../base/json/values.ts'

export const defaultValue: Keyword<{ readonly value: unknown }> = {
  name: 'default',
  read: (value) => ({ value: clone(value) }),
  outline(given, outline) {
    outline.default = given
  },
}
