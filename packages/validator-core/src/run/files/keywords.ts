// The keywords that judge a file, by its stand-in. They are in no dialect: only a view for files has them.

import { code, ensure } from '../../base/code/code.ts'
import { takesFile } from '../../base/graph/files.ts'
import type { Params } from '../../base/graph/interpreter.ts'
import type { Keyword } from '../../base/graph/keyword.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { NOT_JSON, STRING, type TypeName, type TypeSet, typeNames, typeOf } from '../../base/json/type-set.ts'
import type { JsonObject } from '../../base/json/values.ts'
import { isStandIn, type StandIn } from '../../base/support/files.ts'
import { describeTypes } from '../../schema/keywords/any/type.ts'
import { alternatives, plural } from '../../schema/keywords/wording.ts'

interface Definition<Operand> {
  passes(operand: Operand, value: unknown): boolean
  explain(operand: Operand, value: unknown): { readonly params: Params; readonly message: string }
}

function define<Operand>(name: string, { passes, explain }: Definition<Operand>): Keyword<Operand> {
  return {
    name,
    read: () => undefined,
    interpret: (operand, place, run) =>
      passes(operand, place.value) ||
      (run.isExplaining && run.report({ place, keyword: name, ...explain(operand, place.value) })),
    generate: (operand, { value }, generator) =>
      ensure(code`${generator.constant(passes)}(${generator.constant(operand)}, ${value})`),
  }
}

/** A keyword that all values but files pass. */
function forFiles<Operand>(
  name: string,
  passes: (operand: Operand, file: StandIn) => boolean,
  explain: Definition<Operand>['explain'],
): Keyword<Operand> {
  const keyword = define(name, { passes: (operand, value) => !isStandIn(value) || passes(operand, value), explain })
  return { ...keyword, appliesTo: NOT_JSON }
}

/** `type`, where a file may stand. The operand is the types that pass beside a file. */
export const fileType: Keyword<TypeSet> = {
  ...define<TypeSet>('type', {
    passes: (others, value) => isStandIn(value) || (typeOf(value) & others) !== 0,
    explain: (others, value) => explainType(typeNames(others), value),
  }),
  // With text among them, a union hands text to its branch for a file, which then says what to send.
  admits: (others) => others | STRING | NOT_JSON,
}

export function explainType(others: readonly TypeName[], value: unknown): { params: Params; message: string } {
  const params = { type: others.length === 0 ? 'file' : ['file', ...others] }
  if (Array.isArray(value) && value.length > 1 && value.every(isStandIn)) {
    return { params, message: 'must be one file, not several' }
  }
  const wanted = alternatives(['a file', ...others.map((name) => describeTypes([name]))])
  return { params, message: `must be ${wanted}${typeof value === 'string' ? ', not text' : ''}` }
}

export const NOT_TEXT = { params: { type: 'string' }, message: 'must be text, not a file' }

/** For a schema of JSON data. Without a `type`, its keywords would let a file by. */
export const noFile: Keyword<true> = forFiles(
  'type',
  () => false,
  () => NOT_TEXT,
)

export const minBytes: Keyword<number> = forFiles(
  'minLength',
  (limit, { size }) => limit === 0 || (size !== undefined && size >= limit),
  (limit) => ({
    params: { limit, unit: 'byte' },
    message: limit === 1 ? 'must not be an empty file' : `must be a file of at least ${plural(limit, 'byte')}`,
  }),
)

export const maxBytes: Keyword<number> = forFiles(
  'maxLength',
  (limit, { size }) => size !== undefined && size <= limit,
  (limit) => ({ params: { limit, unit: 'byte' }, message: `must be a file of at most ${plural(limit, 'byte')}` }),
)

export const declaredType: Keyword<readonly string[]> = forFiles(
  'contentMediaType',
  (ranges, { mediaType }) => covers(ranges, mediaType),
  explainRanges,
)

export function explainRanges(ranges: readonly string[]): { params: Params; message: string } {
  return { params: { contentMediaType: ranges.join(', ') }, message: `must be a file of type ${alternatives(ranges)}` }
}

/** The ranges in a node's `contentMediaType`, or none if it takes any file. OpenAPI 3.1 says that with the type of plain bytes. */
export function rangesOf(node: SchemaNode): string[] {
  const contentMediaType = takesFile(node) ? (node.source as JsonObject).contentMediaType : undefined
  if (typeof contentMediaType !== 'string') return []
  const ranges = contentMediaType.split(',').map(essenceOf).filter(Boolean)
  return ranges.includes('*/*') || ranges.includes(ANY_BYTES) ? [] : ranges
}

export const ANY_BYTES = 'application/octet-stream'

export function essenceOf(mediaType: string): string {
  return mediaType.replace(/;.*/s, '').trim().toLowerCase()
}

/** A range is a type, `image/*` or `application/*+json`. */
export function covers(ranges: readonly string[], mediaType: string | undefined): boolean {
  return ranges.some((range) => {
    const [start = '', end] = range.split('*')
    return end === undefined ? mediaType === range : mediaType?.startsWith(start) && mediaType.endsWith(end)
  })
}
