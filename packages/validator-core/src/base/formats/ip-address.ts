// No leading zeros: some parsers read them as octal, and so reach another address.
const octet = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)'
const dottedQuad = `${octet}\\.${octet}\\.${octet}\\.${octet}`
const ipv4 = new RegExp(`^${dottedQuad}$`)

const group = '[0-9A-Fa-f]{1,4}'
const lastGroups = `(?:${group}:){0,7}(?:${group}|${dottedQuad})`
const ipv6 = new RegExp(`^(?:(?:${group}(?::${group}){0,6})?::(?:${lastGroups})?|${lastGroups})$`)

const colon = 0x3a

/** RFC 2673, section 3.2. */
export function isIpv4(text: string): boolean {
  return ipv4.test(text)
}

/** RFC 4291, section 2.2: eight groups, or fewer with `::` standing for the rest. */
export function isIpv6(text: string): boolean {
  if (!ipv6.test(text)) return false
  return text.includes('::') ? countGroups(text) < 8 : countGroups(text) === 8
}

function countGroups(address: string): number {
  // A dotted quad fills two groups.
  let count = address.includes('.') ? 1 : 0
  let previous = colon
  for (let index = 0; index < address.length; index++) {
    const code = address.charCodeAt(index)
    if (previous === colon && code !== colon) count++
    previous = code
  }
  return count
}

/** An address of `bits` bits, and the length of a prefix after a slash. */
export function hasPrefixLength(isAddress: (text: string) => boolean, bits: number): (text: string) => boolean {
  return (text) => {
    const slash = text.lastIndexOf('/')
    const length = text.slice(slash + 1)
    return slash > 0 && /^(?:0|[1-9]\d{0,2})$/.test(length) && Number(length) <= bits && isAddress(text.slice(0, slash))
  }
}
