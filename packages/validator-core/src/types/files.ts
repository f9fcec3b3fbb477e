import type { Alternatives, Composing } from './alternatives.ts'
import type { Members } from './conjunction.ts'
import type { Settings } from './settings.ts'

/** How a framework's parsers hand files over. */
export interface FileTypes {
  /** A form's file in the body, or `never` if files are kept elsewhere. */
  field: unknown
  /** A body that is a file as a whole. */
  body: unknown
}

/** As `compileRequest` is given them. */
export interface WebFiles {
  field: typeof globalThis extends { File: { prototype: infer File } } ? File : object
  body: Uint8Array | AsyncIterable<Uint8Array> | undefined
}

/** A quick test, which every schema of a file passes. */
export type MaybeFile = { format: 'binary' } | { contentMediaType: string }

/** What `fileRoleOf` says at run time: `'either'` takes a file or text. It is `never` for a schema that takes no file. */
export type FileRole<Schema> = Schema extends MaybeFile
  ? Schema extends NoFile
    ? never
    : Schema extends { contentEncoding: infer Encoding }
      ? Encoding extends 'binary'
        ? RoleOfBytes<Omit<Schema, 'type'>>
        : never
      : RoleOfBytes<Schema>
  : never

type NoFile =
  | { pattern: unknown }
  | { enum: unknown }
  | { const: unknown }
  | { contentSchema: unknown }
  | { type: 'object' | 'array' | 'number' | 'integer' | 'boolean' | 'null' }
  | { properties: unknown }
  | { items: unknown }

type RoleOfBytes<Schema> = Schema extends { format: infer Format }
  ? Format extends 'binary'
    ? 'file'
    : never
  : Schema extends { type: unknown; contentMediaType: infer Types }
    ? string extends Types
      ? 'either'
      : AllTextual<Types> extends true
        ? 'either'
        : 'file'
    : 'file'

type AllTextual<Types> = Types extends `${infer First},${infer Rest}`
  ? AllTextual<First> & AllTextual<Rest> extends never
    ? false
    : AllTextual<First>
  : Types extends
        | `${'' | ' '}text/${string}`
        | `${string}${'/' | '+'}${'json' | 'xml' | 'yaml' | 'jwt'}${'' | `;${string}`}`
    ? true
    : false

/** The value of a schema that has `Role`. `Text` is its value where it stands for no file. */
export type FileValue<Role, Using extends Settings, Text> = unknown extends Using['file']
  ? Text
  : [Role] extends [never]
    ? Text
    : Using['file'] | ([Role] extends ['either'] ? Text : never)

/** Whether a schema may take a file as the whole value. For the uses of `infer`, see `Sealed`. */
export type TakesFile<Schema, Using extends Settings> = keyof Schema &
  (Composing | 'format' | 'contentMediaType') extends never
  ? false
  : [Schema, Using] extends [infer Root, infer Known extends Settings]
    ? [FileRole<Members<Alternatives<Root, Root, Known>>>] extends [infer Role]
      ? [Role] extends [never]
        ? false
        : true
      : never
    : never
