import { longestName } from './hostname.ts'
import { isIpv4 } from './ip-address.ts'

/** A web or FTP address whose host is a dotted name or a public IPv4 address, as ajv-formats means `url`. */
export function isUrl(text: string): boolean {
  // A browser ends the authority at a backslash too, so one inside it would hide the true host.
  const host = /^(?:https?|ftp):\/\/(?:[^\s/?#\\]+@)?([^\s/?#\\:@]+)(?::\d{1,5})?(?:[/?#]\S*)?$/i.exec(text)?.[1]
  if (host === undefined || host.length > longestName) return false
  return isIpv4(host) ? isPublicAddress(host) : isDottedName(host)
}

function isPublicAddress(address: string): boolean {
  const isLocal = /^(?:0|10|127|169\.254|192\.168|172\.(?:1[6-9]|2\d|3[01]))\./.test(address)
  const isMulticastOrReserved = Number.parseInt(address, 10) >= 224
  return !isLocal && !isMulticastOrReserved
}

function isDottedName(host: string): boolean {
  const hasTopLevelDomain = /\.(?:[a-z\u00a1-\uffff]{2,}|xn--[a-z\d-]+)$/i.test(host)
  return hasTopLevelDomain && host.split('.').every((label) => /^(?!-)[a-z\d\u00a1-\uffff-]+(?<!-)$/i.test(label))
}
