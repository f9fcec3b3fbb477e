import { isIpv6 } from './ip-address.ts'
import { hasOnlyIriCharacters, hasWholeEscapes } from './uri-characters.ts'

interface Grammar {
  readonly absolute: RegExp
  readonly reference: RegExp
}

/** RFC 3986, appendix A. Escapes and the inside of an IP literal are checked apart, so that no group repeats. */
function buildGrammar(moreCharacters: string): Grammar {
  const name = `\\w\\-.~!$&'()*+,;=%${moreCharacters}`
  const scheme = '[A-Za-z][A-Za-z0-9+.-]*:'
  const authority = `//(?:[${name}:]*@)??(?:[${name}]*|\\[[^\\]]*\\])(?::\\d*)?(?![^/?#])`
  const start = `(?:${authority}|(?!//))`
  const noColonInFirstSegment = '(?![^/?#:]*:)'
  const pathQueryAndFragment = `[${name}:@/?]*(?:#[${name}:@/?]*)?`
  return {
    absolute: new RegExp(`^${scheme}${start}${pathQueryAndFragment}$`),
    reference: new RegExp(`^(?:${scheme}|${noColonInFirstSegment})${start}${pathQueryAndFragment}$`),
  }
}

const uri = buildGrammar('')
const iri = buildGrammar('\\u0080-\\uffff')

export function isUri(text: string): boolean {
  return matches(uri.absolute, text)
}

export function isUriReference(text: string): boolean {
  return matches(uri.reference, text)
}

export function isIri(text: string): boolean {
  return matches(iri.absolute, text) && hasCharactersInPlace(text)
}

export function isIriReference(text: string): boolean {
  return matches(iri.reference, text) && hasCharactersInPlace(text)
}

function matches(grammar: RegExp, text: string): boolean {
  if (!grammar.test(text) || !hasWholeEscapes(text)) return false
  // The grammar admits brackets only around the host.
  const bracket = text.indexOf('[')
  return bracket < 0 || isIpLiteral(text.slice(bracket + 1, text.indexOf(']')))
}

function isIpLiteral(text: string): boolean {
  return isIpv6(text) || /^[Vv][0-9A-Fa-f]+\.[\w\-.~!$&'()*+,;=:]+$/.test(text)
}

/** RFC 3987 allows private-use characters in the query alone. */
function hasCharactersInPlace(text: string): boolean {
  return hasOnlyIriCharacters(text, indexOrEnd(text, '?'), indexOrEnd(text, '#'))
}

function indexOrEnd(text: string, character: string): number {
  const index = text.indexOf(character)
  return index < 0 ? text.length : index
}

/** A URI whose authority may list several hosts, as in `postgres://a:5432,b:5432/shop`. */
export function isMultiHostUri(text: string): boolean {
  const [, scheme = '', authority = '', rest = ''] = /^([^:/?#]+:\/\/)([^/?#]*)(.*)$/s.exec(text) ?? []
  return isUri(scheme + rest) && authority.split(',').every((host) => isUri(`a://${host}`))
}
