import { isObject, isPlainObject } from '../json/values.ts'

/** A parser makes only plain data of text, so an instance or an object with methods is an upload. */
export function isFile(value: unknown): boolean {
  return (
    isObject(value) && (!isPlainObject(value) || Object.values(value).some((member) => typeof member === 'function'))
  )
}
