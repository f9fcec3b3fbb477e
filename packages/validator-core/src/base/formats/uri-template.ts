import { hasOnlyIriCharacters, hasWholeEscapes } from './uri-characters.ts'

/** RFC 6570, section 2, at level 4. */
export function isUriTemplate(text: string): boolean {
  if (!hasWholeEscapes(text) || !hasOnlyIriCharacters(text, 0, text.length)) return false
  // Finds each expression, and each character outside one that is no literal.
  for (const [, variables] of text.matchAll(/\{[+#./;?&=,!@|]?([^{}]*)\}|[^!#-;=?-[\]_a-z~\u0080-\uffff]/g)) {
    if (variables === undefined || !variables.split(',').every(isVariable)) return false
  }
  return true
}

function isVariable(text: string): boolean {
  return /^(?!\.)[\w%.]*[\w%](?::[1-9]\d{0,3}|\*)?$/.test(text) && !text.includes('..')
}
