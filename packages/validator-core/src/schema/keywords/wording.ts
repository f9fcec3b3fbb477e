const MOST_LISTED = 12

export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`
}

/** "a", "a or b", "a, b or c". A long list is cut, since an issue's `params` has it whole. */
export function alternatives(words: readonly string[]): string {
  const shown =
    words.length > MOST_LISTED
      ? [...words.slice(0, MOST_LISTED - 1), `one of ${words.length - MOST_LISTED + 1} more`]
      : words
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}`
}
