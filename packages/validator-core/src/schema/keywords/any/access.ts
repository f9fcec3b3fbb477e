// These only mark a schema. What acts on the marks is in run/withhold.

import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Doubt } from '../../../base/graph/reader.ts'
import { readBoolean } from '../operands.ts'
import { annotation } from './annotations.ts'

/** A mark reads like a rule, and so is doubted where no option makes it one. */
function mark(name: string, doubt: Doubt): Keyword<true> {
  const { read } = annotation(name, readBoolean)
  return {
    name,
    read(value, reader) {
      if (value !== true) return read(value, reader)
      reader.doubt(doubt)
      return true
    },
  }
}

/** An id in a path names a resource and sets nothing, and an extra part is the server's own. */
export function heedsReadOnly(part: string | undefined): boolean {
  return part === 'body' || part === 'query' || part === 'headers'
}

export const readOnly = mark('readOnly', {
  code: 'GATEPOST_READ_ONLY',
  reason: `"readOnly" does not keep a client from sending this. Set the option readOnly to 'strip' or 'reject', or to 'allow' if that is meant.`,
  holdsFor: ({ part, settings }) => heedsReadOnly(part) && settings.readOnly === undefined,
})

export const writeOnly = mark('writeOnly', {
  code: 'GATEPOST_WRITE_ONLY',
  reason: '"writeOnly" does not keep this from being sent. Set the option filterResponses to true.',
  holdsFor: ({ isResponse, settings }) => isResponse && !settings.filterResponses,
})
