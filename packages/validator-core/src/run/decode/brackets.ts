import { refuseNesting } from '../../base/json/nesting.ts'
import { childAt } from '../../base/json/pointer.ts'
import { isPlainObject, type JsonObject, keysOf, member, setOwn } from '../../base/json/values.ts'
import { isFile } from '../../base/support/files.ts'

export const BYTE_ORDER_MARK = '\uFEFF'

/** The declared names that a parser may take apart, such as `page[size]`, each with the keys that it would make. */
export function literalPaths(names: readonly string[]): Map<string, string[]> {
  const literals = new Map<string, string[]>()
  for (const name of names) {
    const path = parseBrackets(name) ?? parseDots(name, names)
    if (path !== undefined) literals.set(name, path)
  }
  return literals
}

/** Gives fields with their brackets nested, except for the literal names that the schema declares. */
export function nestBrackets(
  fields: JsonObject,
  literals: ReadonlyMap<string, string[]>,
  depthLimit: number,
): JsonObject {
  const nested = new Nesting(depthLimit).rebuild(fields, literals)
  for (const [name, path] of literals) if (member(nested, name) === undefined) moveToLiteral(nested, name, path)
  return nested
}

export function mayNeedNesting(key: string): boolean {
  return key[key.length - 1] === ']' || key[0] === BYTE_ORDER_MARK
}

/** `a[b][]` is `['a', 'b', '']`. Nothing for a key that is not wholly of that form. */
export function parseBrackets(key: string): string[] | undefined {
  const start = key.indexOf('[')
  if (start === -1 || !key.endsWith(']')) return undefined
  const segments = key.slice(start + 1, -1).split('][')
  if (segments.some((segment) => segment.includes('[') || segment.includes(']'))) return undefined
  // What `qs` leaves over beyond its own depth limit has no name before the brackets.
  return start === 0 ? segments : [key.slice(0, start), ...segments]
}

/** Koa's form parser nests `a.b` as well. If `a` is declared too, what is nested under it belongs there. */
function parseDots(name: string, declaredNames: readonly string[]): string[] | undefined {
  const path = name.split('.')
  return path.length === 1 || path.includes('') || declaredNames.includes(path[0] as string) ? undefined : path
}

/** Builds the nested object. Every container in the result is its own, so none that was sent is changed. */
class Nesting {
  readonly #depthLimit: number
  /** Some parsers make plain objects of files. They are not copied, so nothing may be added to them. */
  readonly #files = new Set<unknown>()

  constructor(depthLimit: number) {
    this.#depthLimit = depthLimit
  }

  rebuild(fields: JsonObject, literals?: ReadonlyMap<string, unknown>, depth = 0): JsonObject {
    if (depth >= this.#depthLimit) refuseNesting()
    const nested: JsonObject = {}
    for (const sent of keysOf(fields)) {
      const key = depth === 0 && sent.startsWith(BYTE_ORDER_MARK) ? sent.slice(1) : sent
      const isLiteral = literals === undefined ? !key.startsWith('[') : literals.has(key)
      const path = (isLiteral ? undefined : parseBrackets(key)) ?? [key]
      if (depth + path.length > this.#depthLimit) refuseNesting()
      insertField(nested, path, this.#copy(fields[sent], depth + 1), this.#files)
    }
    return nested
  }

  #copy(value: unknown, depth: number): unknown {
    // Beyond its depth limit, `qs` leaves a list as an object with the one key `[]`.
    if (isPlainObject(value) && '[]' in value && keysOf(value).length === 1) {
      return this.#copy([value['[]']].flat(), depth)
    }
    if (!Array.isArray(value)) {
      if (isFile(value)) this.#files.add(value)
      return isPlainObject(value) && !this.#files.has(value) ? this.rebuild(value, undefined, depth) : value
    }
    if (depth >= this.#depthLimit) refuseNesting()
    // For `a[4000000000]`, multer makes a list of that length. `Object.values` does not visit the holes.
    return Object.values(value).map((item) => this.#copy(item, depth + 1))
  }
}

/** Puts a value where a path leads, in fields whose containers are all copies, `files` aside. */
export function insertField(fields: JsonObject, path: readonly string[], value: unknown, files?: Set<unknown>): void {
  let object = fields
  let index = 0
  let present = member(object, path[0] as string)
  while (present !== undefined && path[index + 1] && isPlainObject(present) && !files?.has(present)) {
    object = present
    present = member(object, path[++index] as string)
  }
  const key = path[index] as string
  const added = wrap(path, index + 1, value)
  // A key that is sent twice, in whatever form, holds both values.
  if (present === undefined) setOwn(object, key, added)
  else if (!Array.isArray(present)) setOwn(object, key, [present, added].flat())
  else for (const item of [added].flat()) present.push(item)
}

/** The value inside the containers that the rest of a path spells. */
function wrap(path: readonly string[], index: number, value: unknown): unknown {
  if (index === path.length) return value
  if (path[index] === '') return (Array.isArray(value) ? value : [value]).map((item) => wrap(path, index + 1, item))
  const object: JsonObject = {}
  setOwn(object, path[index] as string, wrap(path, index + 1, value))
  return object
}

/** Takes back a value that the parser nested although the schema declares its key literally. */
function moveToLiteral(fields: JsonObject, name: string, segments: readonly string[]): void {
  const path = segments.at(-1) === '' ? segments.slice(0, -1) : segments
  const chain: unknown[] = [fields]
  for (const key of path) chain.push(childAt(chain.at(-1), key))
  const value = chain.pop()
  if (value === undefined || (path !== segments && !Array.isArray(value))) return
  setOwn(fields, name, path !== segments && (value as unknown[]).length === 1 ? (value as unknown[])[0] : value)
  // Containers that held nothing else go too.
  for (const key of path.toReversed()) {
    const container = chain.pop() as JsonObject
    delete container[key]
    if (Object.keys(container).length > 0) break
  }
}
