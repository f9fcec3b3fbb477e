import { isIndex } from '../../base/json/pointer.ts'
import { isPlainObject, type JsonObject, member, setOwn } from '../../base/json/values.ts'
import { itemsOf } from './uploads.ts'

/** Adds a part to a shallow copy of a form's fields. Decoding then nests its name, which spells `path`, like any other. */
export function addField(fields: JsonObject, path: readonly string[], name: string, value: unknown): void {
  openLists(fields, path)
  const present = member(fields, name)
  setOwn(fields, name, present === undefined ? value : [...itemsOf(present), ...itemsOf(value)])
}

/** multer makes a list of `pages[0][title]`. To take `pages[0][scan]` into the same item, it has to have keys again. */
function openLists(fields: JsonObject, path: readonly string[]): void {
  let parent = fields
  for (let index = 0; index < path.length - 1; index++) {
    const key = path[index] as string
    const child = member(parent, key)
    if (!isPlainObject(child) && !(Array.isArray(child) && isIndex(path[index + 1] as string))) return
    const copy = { ...child }
    setOwn(parent, key, copy)
    parent = copy
  }
}
