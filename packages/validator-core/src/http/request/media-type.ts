interface ContentType {
  /** In lower case and without parameters, such as `application/json`. */
  readonly mediaType: string
  readonly charset: string | undefined
}

export const JSON_TYPE = 'application/json'
export const FORM_TYPES: readonly string[] = ['application/x-www-form-urlencoded', 'multipart/form-data']

/** A name, then a value in quotes or without. A semicolon between quotes ends nothing. */
const PARAMETER = /;\s*([^;=]*)(?:=(?:"((?:[^"\\]|\\.)*)|([^;]*)))?/g

const PLAIN_JSON: ContentType = { mediaType: JSON_TYPE, charset: undefined }

/** Reads a `Content-Type` header as leniently as body parsers do. Without one, a body is taken for JSON. */
export function parseContentType(header: unknown): ContentType {
  if (typeof header !== 'string' || header === JSON_TYPE) return PLAIN_JSON
  const text = header.toLowerCase()
  const [essence = ''] = text.split(';', 1)
  const [, , quoted, plain] = [...text.matchAll(PARAMETER)].find(([, name]) => name === 'charset') ?? []
  return { mediaType: essence.trim(), charset: (quoted ?? plain)?.trim() }
}

/** The entry under the most specific range that covers a media type. */
export function entryFor<Entry>(byRange: ReadonlyMap<string, Entry>, mediaType: string): Entry | undefined {
  return byRange.get(rangesCovering(mediaType).find((range) => byRange.has(range)) ?? '')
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
