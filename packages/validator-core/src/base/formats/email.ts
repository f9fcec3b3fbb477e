import { isAsciiName, isIdnHostname, plainName } from './hostname.ts'
import { isIpv4, isIpv6 } from './ip-address.ts'

// In octets: RFC 5321, section 4.5.3.1.
const longestAddress = 254
const longestLocalPart = 64

const atom = "[\\w!#$%&'*+/=?^`{|}~-]+"
const dotString = `${atom}(?:\\.${atom})*`
const quotedString = '"(?:[ !#-[\\]-~]|\\\\[ -~])*"'

const localPart = new RegExp(`^(?:${dotString}|${quotedString})$`)
const plainAddress = new RegExp(`^${dotString}@${plainName}$`)

/** `Mailbox` of RFC 5321, section 4.1.2. */
export function isEmail(text: string): boolean {
  // So short an address can exceed no limit.
  if (text.length <= longestLocalPart && plainAddress.test(text)) return true
  const at = text.lastIndexOf('@')
  if (at < 0 || text.length > longestAddress) return false
  const domain = text.slice(at + 1)
  return isLocalPart(text.slice(0, at)) && (isAsciiName(domain) || isAddressLiteral(domain))
}

/** RFC 6531, section 3.3, which adds non-ASCII characters to both sides of the `@`. */
export function isIdnEmail(text: string): boolean {
  if (isEmail(text)) return true
  const at = text.lastIndexOf('@')
  if (at < 0 || text.length > longestAddress || maskOctets(text).length > longestAddress) return false
  const local = text.slice(0, at)
  const domain = text.slice(at + 1)
  return isLocalPart(maskOctets(local)) && (isIdnHostname(domain) || isAddressLiteral(domain))
}

function isLocalPart(text: string): boolean {
  return text.length <= longestLocalPart && localPart.test(text)
}

function isAddressLiteral(domain: string): boolean {
  if (!domain.startsWith('[') || !domain.endsWith(']')) return false
  const address = domain.slice(1, -1)
  return /^IPv6:/i.test(address) ? isIpv6(address.slice('IPv6:'.length)) : isIpv4(address)
}

/**
 * Puts one letter for each UTF-8 octet of a non-ASCII character, so that ASCII's grammar and limits apply.
 * What RFC 6531 does not allow, a lone surrogate or a character after a backslash, stays and is refused.
 */
function maskOctets(text: string): string {
  return text.replace(/\\.|[\u0080-\ud7ff\ue000-\u{10ffff}]/gu, (match) => {
    if (match.startsWith('\\')) return match
    if (match.length === 2) return 'xxxx'
    return match < '\u0800' ? 'xx' : 'xxx'
  })
}

/** An address, alone or as in `Ada <ada@example.com>`. */
export function isNamedEmail(text: string): boolean {
  return isIdnEmail(/^[^<>\r\n]*<([^<>]*)>$/.exec(text)?.[1] ?? text)
}
