// A browser can give a part the type of JSON only by sending it as a Blob, which every parser takes for a file.

import type { Params } from '../../base/graph/interpreter.ts'
import { ANY_BYTES } from '../../run/files/keywords.ts'
import { isJson, JSON_TYPE } from './media-type.ts'
import type { Upload } from './uploads.ts'

export interface Fault {
  readonly keyword: string
  readonly params: Params
  readonly message: string
}

const fault = (message: string): Fault => ({
  keyword: 'contentMediaType',
  params: { contentMediaType: JSON_TYPE },
  message,
})

/** The value in a part, or why it cannot be had. Nothing if the part is an ordinary file. */
export function readJsonPart({ mediaType, filename, bytes }: Upload): { value: unknown } | Fault | undefined {
  const isUnlabelled = mediaType === undefined || mediaType === ANY_BYTES || mediaType === 'text/plain'
  // A Blob that is given no name is sent as "blob", and formidable makes a nameless file of any part with a type.
  const isMeant = isUnlabelled ? mediaType !== undefined && (filename === 'blob' || !filename) : isJson(mediaType)
  if (!isMeant && mediaType !== undefined) return undefined
  if (bytes === undefined) return fault('must be sent as JSON in a text field, not as a file')
  try {
    return { value: JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes)) }
  } catch {
    return isMeant ? fault('must be well-formed JSON') : undefined
  }
}
