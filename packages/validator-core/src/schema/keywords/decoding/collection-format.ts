import type { Keyword } from '../../../base/graph/keyword.ts'

const separators = new Map<unknown, string>([
  ['csv', ','],
  ['ssv', ' '],
  ['tsv', '\t'],
  ['pipes', '|'],
  ['multi', ''],
])

/** Swagger's way to say what separates a list's items in text. With `multi`, nothing does. */
export const collectionFormat: Keyword<string> = {
  name: 'collectionFormat',
  read: (value, reader) => separators.get(value) ?? reader.refuse('Expected "csv", "ssv", "tsv", "pipes" or "multi".'),
  outline(separator, outline) {
    outline.separator = separator
  },
}
