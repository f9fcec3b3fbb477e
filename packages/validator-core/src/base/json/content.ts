/**
 * What a `Date`, a `Map` and their like hold, with their kind. They have no keys, so by keys all would be equal.
 * Nothing for any other object.
 */
export function contentOf(object: object): readonly unknown[] | undefined {
  if (object.constructor === Object) return undefined
  // Unlike `instanceof`, the tag also tells those of another realm.
  const kind = Object.prototype.toString.call(object).slice(8, -1)
  if (kind === 'Date') return [kind, String(Number(object))]
  if (kind === 'RegExp' || kind === 'URL' || kind === 'URLSearchParams') return [kind, String(object)]
  if (kind === 'ArrayBuffer') return [kind, ...new Uint8Array(object as ArrayBuffer)]
  return kind === 'Map' || kind === 'Set' ? [kind, ...(object as Iterable<unknown>)] : undefined
}
