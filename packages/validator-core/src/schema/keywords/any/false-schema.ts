import { code } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'

/** The one rule of the schema `false`. */
export const falseSchema: Keyword<true> = {
  name: 'false schema',
  read: () => true,
  interpret: (_, place, run) => run.fail(place, {}),
  generate: () => code`return false;`,
  admits: () => 0,
  enumerates: () => [],
  message: () => 'is not allowed',
}
