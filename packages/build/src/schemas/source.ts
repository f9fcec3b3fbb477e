import type { Finding } from '../finding.ts'

/** A schema, and where it is written. */
export interface Source {
  readonly file: string
  /** Where the schema is in its file: `/user` for the export `user`, and empty for a whole file or a default export. */
  readonly pointer: string
  readonly schema: unknown
}

export function findingIn({ file, pointer: start }: Source, pointer: string, message: string): Finding {
  return { file, pointer: start + pointer, message }
}
