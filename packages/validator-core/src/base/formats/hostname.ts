import { idna } from '../lazy/libraries.cjs'

export const longestName = 253
const longestLabel = 63
/** Surrogate pairs and decomposed letters take several code units for each character of the encoded name. */
const longestUnicodeName = longestName * 4

/** A name with no run of hyphens, and so with no Punycode. */
export const plainName = '[A-Za-z0-9]+(?:[.-][A-Za-z0-9]+)*'
const plainNamePattern = new RegExp(`^${plainName}$`)

/** RFC 1123, section 2.1, where a label that starts with `xn--` must also be valid by RFC 5891. */
export function isHostname(text: string): boolean {
  if (text.length <= longestLabel && plainNamePattern.test(text)) return true
  return isAsciiName(text) && (!/(?:^|\.)xn--/i.test(text) || satisfiesIdna(text))
}

/** RFC 5890, section 2.3.2.3. */
export function isIdnHostname(text: string): boolean {
  if (!/[\u0080-\uffff]/.test(text)) return isHostname(text)
  return text.length <= longestUnicodeName && !/[.\u3002\uff0e\uff61]$/.test(text) && satisfiesIdna(text)
}

/** Labels of letters, digits and inner hyphens, within the lengths that DNS allows. */
export function isAsciiName(text: string): boolean {
  return text.length <= longestName && text.split('.').every(isAsciiLabel)
}

function isAsciiLabel(label: string): boolean {
  return label.length <= longestLabel && /^[A-Za-z0-9](?:[A-Za-z0-9-]*[A-Za-z0-9])?$/.test(label)
}

function satisfiesIdna(name: string): boolean {
  const library = idna()
  try {
    // The library overlooks right-to-left text behind an upper-case prefix.
    return library.isIdnHostname(name.replace(/xn--/gi, 'xn--'))
  } catch {
    return false
  }
}
