/** " Did you mean …?" for the known name closest to a misspelt one, or nothing when none is close. */
export function suggestion(name: string, known: Iterable<string>): string {
  let best: string | undefined
  let bestDistance = Math.min(3, Math.max(1, Math.floor(name.length / 3))) + 1
  for (const candidate of known) {
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase())
    if (distance < bestDistance && !isAnotherName(name, candidate)) [best, bestDistance] = [candidate, distance]
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`
}

/** Close in spelling, yet no slip: `anyRequired` has a word more than `required`, and `cuid` starts unlike `uuid`. */
function isAnotherName(name: string, candidate: string): boolean {
  const [words, candidateWords] = [wordsOf(name), wordsOf(candidate)]
  const [letters, candidateLetters] = [words.join(''), candidateWords.join('')]
  if (letters === candidateLetters) return false
  if (words.length > candidateWords.length) return true
  // In a long name, one wrong letter is a slip wherever it stands.
  const isShort = letters.length <= 'noneOf'.length
  const lostItsStart = letters[0] === candidateLetters[1] && letters.length <= candidateLetters.length
  return isShort && letters[0] !== candidateLetters[0] && !lostItsStart
}

function wordsOf(name: string): string[] {
  return name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean)
}

/** Insertions, deletions, replacements and swaps of neighbours each count as one edit. */
function editDistance(from: string, to: string): number {
  const width = to.length + 1
  const table: number[] = []
  const at = (row: number, column: number): number => table[row * width + column] as number
  for (let row = 0; row <= from.length; row++) {
    for (let column = 0; column <= to.length; column++) {
      if (row === 0 || column === 0) {
        table.push(row + column)
        continue
      }
      const replaced = at(row - 1, column - 1) + (from[row - 1] === to[column - 1] ? 0 : 1)
      const isSwap = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1]
      const swapped = isSwap ? at(row - 2, column - 2) + 1 : replaced
      table.push(Math.min(at(row - 1, column) + 1, at(row, column - 1) + 1, replaced, swapped))
    }
  }
  return at(from.length, to.length)
}
