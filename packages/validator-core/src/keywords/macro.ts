import type { Keyword, Reader } from '../graph/model.ts'
import { allOf } from './applicators/all-of.ts'

/** A keyword that stands for a schema. Its failures are those of that schema's keywords. */
export function macro(name: string, expand: (value: unknown, reader: Reader) => unknown): Keyword<never> {
  return { name, read: (value, reader) => reader.apply(allOf, [reader.subschema('same', expand(value, reader))]) }
}
