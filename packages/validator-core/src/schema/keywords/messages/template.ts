import { parseDataPointer } from '../../../base/graph/data-pointer.ts'
import type { Place } from '../../../base/graph/place.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { quote } from '../../../base/json/quote.ts'
import type { Key } from '../../../base/json/values.ts'

export type Template = (place: Place) => string

/** Reads a message in which each `${pointer}` stands for a value from the data. */
export function readTemplate(text: string, reader: Reader, ...path: Key[]): Template {
  // Splitting on a capturing group puts the pointers at the odd indexes.
  const pieces = text.split(/\$\{([^}]*)\}/).map((piece, index): Template => {
    if (index % 2 === 0) return () => piece
    const pointer =
      parseDataPointer(piece) ??
      reader.refuse(`"${piece}" is no JSON Pointer. Write "/name", or "0" for the value itself.`, ...path)
    return (place) => quote(pointer.find(place))
  })
  return (place) => pieces.map((piece) => piece(place)).join('')
}
