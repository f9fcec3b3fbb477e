/** RFC 4648, section 4: padded, and on one line. */
export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(text)
}

/** RFC 4648, section 5. Padding is optional, as most writers leave it out. */
export function isBase64Url(text: string): boolean {
  return /^[\w-]*={0,2}$/.test(text) && (text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1)
}

/** The shape of a signed token, RFC 7515 section 7.1. Nothing is verified. */
export function isJwt(text: string): boolean {
  return /^[\w-]+\.[\w-]+\.[\w-]*$/.test(text) && text.split('.').every(isBase64Url)
}
