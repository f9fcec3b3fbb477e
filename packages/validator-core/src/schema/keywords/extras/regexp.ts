import type { Keyword } from '../../../base/graph/keyword.ts'
import { isObject } from '../../../base/json/values.ts'
import type { Pattern } from '../../../base/patterns/pattern.ts'
import { readPattern } from '../operands.ts'
import { pattern } from '../string/pattern.ts'

/** `pattern` with flags: `'/^a/i'`, `{ pattern, flags }` or a RegExp. */
export const regexp: Keyword<Pattern, string> = {
  ...pattern,
  name: 'regexp',
  fromData: undefined,
  read(value, reader) {
    const [source, flags = ''] =
      isObject(value) && !(value instanceof RegExp)
        ? [value.pattern, value.flags ?? '']
        : (/^\/(.*)\/(\w*)$/s.exec(String(value))?.slice(1) ?? [])
    if (typeof source !== 'string' || typeof flags !== 'string') {
      return reader.refuse('Expected "/pattern/flags" or { pattern, flags }.')
    }
    return readPattern(source, flags, reader)
  },
}
