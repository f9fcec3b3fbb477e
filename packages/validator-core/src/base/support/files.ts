import { isObject, isPlainObject } from '../json/values.ts'

/** What is known of a file's content. A parser may not give all of it. */
export interface FileFacts {
  /** In bytes. */
  readonly size: number | undefined
  /** As the client declared it, in lower case and without parameters. */
  readonly mediaType: string | undefined
}

const STANDS_IN = Symbol('gatepost.standIn')

/**
 * Takes a file's place while a body is checked, and gives the parser's file when it is called. A function is of no
 * JSON type, so no client can send one, no keyword for text or objects applies to it, and decoding leaves it whole.
 */
export interface StandIn extends FileFacts {
  (): unknown
}

export function standInFor(giveFile: () => unknown, { size, mediaType }: FileFacts): StandIn {
  // The template of an `errorMessage` may print it.
  return Object.assign(() => giveFile(), { size, mediaType, toString: () => 'a file', [STANDS_IN]: true })
}

export function isStandIn(value: unknown): value is StandIn {
  return typeof value === 'function' && STANDS_IN in value
}

/** A parser makes only plain data of text, so an instance or an object with methods is an upload. */
export function isFile(value: unknown): boolean {
  return isObject(value) && (!isPlainObject(value) || Object.values(value).some(isMethod))
}

function isMethod(member: unknown): boolean {
  return typeof member === 'function' && !isStandIn(member)
}
