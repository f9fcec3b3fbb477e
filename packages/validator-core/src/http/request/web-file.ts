import type { FileFacts } from '../../base/support/files.ts'

interface Content extends FileFacts {
  readonly file: unknown
  readonly filename?: string | undefined
  readonly bytes: Uint8Array | undefined
}

const READERS = ['arrayBuffer', 'bytes', 'slice', 'stream', 'text']

/** A file as other libraries know one: Zod's `z.file()` asks for an instance of `File`. */
export function toWebFile({ file, filename = '', mediaType = '', size, bytes }: Content): unknown {
  if (file instanceof File) return file
  if (file instanceof Blob) return new File([file], filename, { type: mediaType })
  const made = new File(bytes === undefined ? [] : [bytes as Uint8Array<ArrayBuffer>], filename, { type: mediaType })
  if (bytes !== undefined) return made
  for (const name of READERS) Object.defineProperty(made, name, { value: refuseToRead })
  return Object.defineProperty(made, 'size', { value: size })
}

function refuseToRead(): never {
  throw new Error("This file's bytes are not in memory. Read them from where the parser put the file.")
}
