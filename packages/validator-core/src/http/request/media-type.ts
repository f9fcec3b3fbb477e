export interface ContentType {
  /** In lower case and without parameters, such as `application/json`. */
  readonly mediaType: string
  readonly charset: string | undefined
  /** In lower case, names and values alike. */
  readonly parameters: ReadonlyMap<string, string>
}

export const JSON_TYPE = 'application/json'
export const URLENCODED_TYPE = 'application/x-www-form-urlencoded'
export const MULTIPART_TYPE = 'multipart/form-data'
export const FORM_TYPES: readonly string[] = [URLENCODED_TYPE, MULTIPART_TYPE]

/** A name, then a value in quotes or without. A semicolon between quotes ends nothing. */
const PARAMETER = /;\s*([^;=]*)(?:=(?:"((?:[^"\\]|\\.)*)|([^;]*)))?/g

const PLAIN_JSON: ContentType = { mediaType: JSON_TYPE, charset: undefined, parameters: new Map() }

/** Reads a `Content-Type` header as leniently as body parsers do. Without one, a body is taken for JSON. */
export function parseContentType(header: unknown): ContentType {
  if (typeof header !== 'string' || header === JSON_TYPE) return PLAIN_JSON
  const text = header.toLowerCase()
  const [essence = ''] = text.split(';', 1)
  const parameters = new Map<string, string>()
  for (const [, name = '', quoted, plain] of text.matchAll(PARAMETER)) {
    const value = quoted ?? plain
    if (value !== undefined && !parameters.has(name)) parameters.set(name, value.trim())
  }
  return { mediaType: essence.trim(), charset: parameters.get('charset'), parameters }
}

/** The entry under the most specific range that covers a `Content-Type`. */
export function entryFor<Entry>(byRange: ReadonlyMap<string, Entry>, header: unknown): Entry | undefined {
  const sent = parseContentType(header)
  const listed = Array.from(byRange, ([range, entry]) => ({ ...parseContentType(range), entry }))
  for (const range of rangesCovering(sent.mediaType)) {
    const rivals = listed.filter(({ mediaType }) => mediaType === range)
    // Parameters only choose between entries of one type, as between `application/json; v=1` and `application/json; v=2`.
    const [best] = rivals.length === 1 ? rivals : byParameters(rivals, sent)
    if (best !== undefined) return best.entry
  }
  return undefined
}

/** The ranges whose parameters were all sent, those with the most first. UTF-8 goes without saying. */
function byParameters<Range extends ContentType>(ranges: readonly Range[], sent: ContentType): Range[] {
  const matches = (range: Range): number =>
    [...range.parameters].filter(([name, value]) => sent.parameters.get(name) === value).length
  const implied = ({ charset }: Range): number => Number(charset === 'utf-8' && sent.charset === undefined)
  return ranges
    .filter((range) => matches(range) + implied(range) === range.parameters.size)
    .sort((one, other) => matches(other) - matches(one) || implied(one) - implied(other))
}

/** The ranges that cover a media type, most specific first. A `+json` type is also JSON (RFC 6839). */
function rangesCovering(mediaType: string): string[] {
  const [type, subtype = ''] = mediaType.split('/')
  const suffix = subtype.includes('+') ? subtype.slice(subtype.lastIndexOf('+') + 1) : undefined
  return [
    mediaType,
    ...(suffix === undefined ? [] : [`${type}/*+${suffix}`, `application/${suffix}`]),
    `${type}/*`,
    '*/*',
  ]
}

export function isJson(mediaType: string): boolean {
  return mediaType === JSON_TYPE || mediaType.endsWith('+json')
}

export function isUtf8({ charset }: ContentType): boolean {
  return charset === undefined || charset === 'utf-8' || charset === 'utf8'
}
