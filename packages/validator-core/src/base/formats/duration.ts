// RFC 3339, appendix A: units come in order with none skipped in between, and weeks stand alone.
const date = '(?:\\d+Y(?:\\d+M(?:\\d+D)?)?|\\d+M(?:\\d+D)?|\\d+D)'
const time = 'T(?:\\d+H(?:\\d+M(?:\\d+S)?)?|\\d+M(?:\\d+S)?|\\d+S)'
const duration = new RegExp(`^P(?:${date}(?:${time})?|${time}|\\d+W)$`)

export function isDuration(text: string): boolean {
  return duration.test(text)
}
