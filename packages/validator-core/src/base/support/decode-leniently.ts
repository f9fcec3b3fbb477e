/** Decodes percent-escapes. Text with a bad one stays as it is, as in @koa/router. */
export function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
