import type { Keyword } from '../../graph/model.ts'
import { clone } from '../../json/values.ts'

export const defaultValue: Keyword<{ readonly value: unknown }> = {
  name: 'default',
  read: (value) => ({ value: clone(value) }),
}
