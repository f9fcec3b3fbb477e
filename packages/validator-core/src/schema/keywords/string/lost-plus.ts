/** In a query or a form, "+" stands for a space. This ends the message for text that would have passed with its "+". */
export function lostPlusHint(value: unknown, passes: (text: never) => boolean): string {
  const wouldPass = typeof value === 'string' && value.includes(' ') && passes(value.replaceAll(' ', '+') as never)
  return wouldPass ? '. In a URL or a form, send "+" as %2B' : ''
}
