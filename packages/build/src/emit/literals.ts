// Text from schemas and file names enters the output only through this file, and never inside a block comment.

import { unicodeEscape } from '../finding.ts'

/** JSON, which is also a TypeScript type. It can end no line or script element around it. */
export function json(value: unknown, indent = 0): string {
  return JSON.stringify(value, null, indent).replace(/[<\u2028\u2029]/g, unicodeEscape)
}

/** A string that holds a value's JSON. An object literal would take a `__proto__` key for its prototype. */
export function jsonText(value: unknown): string {
  return `'${json(value).replace(/['\\]/g, '\\$&')}'`
}

/** Exports go by an alias, so that a schema named `String` or `class` hides nothing and breaks nothing. */
export function exportList(names: Iterable<string>, prefix: string): string {
  const aliases = [...names].map(
    (name, index) => `${prefix}${index} as ${/^[a-z_$][\w$]*$/i.test(name) ? name : json(name)}`,
  )
  return `export { ${aliases.join(', ')} }`
}
