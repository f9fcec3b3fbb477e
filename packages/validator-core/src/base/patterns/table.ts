// A call into the native engine has a fixed cost that dwarfs the matching of a short text. A table of transitions
// on ASCII, filled in as they are met, has none, and stops at the first character that settles the answer.
import type { Matcher } from './matcher.ts'
import { consume, type Instruction, Program } from './program.ts'
import { LARGEST_TABLE_SIZE, LONGEST_TABLE_TEXT, MOST_TABLE_STATES } from './thresholds.ts'
import { contains, sizeOf, type Tree } from './tree.ts'

const ASCII = 128

// An entry of the table is zero until it is known, then one of these or the number of the next state.
const MATCH = 1
const MISMATCH = 2
const OUT_OF_STATES = 3
const FIRST_STATE = 4

/** Answers from a table where that is faster, and asks `fallback` otherwise. The fallback is slow from `unsafeLength` on. */
export function withTable(tree: Tree, fallback: Matcher, unsafeLength: number): Matcher {
  if (contains(tree, 'wordBoundary', 'lookaround', 'backReference') || sizeOf(tree) > LARGEST_TABLE_SIZE) {
    return fallback
  }
  // A pattern with `$` must be read to the end, which the native engine does faster wherever it is safe.
  if (contains(tree, 'end') && unsafeLength === Infinity) return fallback
  const table = new Table(new Program(tree), fallback, unsafeLength)
  return table.matchesEverything ? { test: () => true } : table
}

class Table implements Matcher {
  readonly matchesEverything: boolean
  readonly #program: Program
  readonly #fallback: Matcher
  readonly #unsafeLength: number
  readonly #transitions = new Uint8Array(MOST_TABLE_STATES * ASCII)
  readonly #matchesAtEnd = new Uint8Array(MOST_TABLE_STATES)
  readonly #waiting: Instruction[][] = []
  readonly #states = new Map<string, number>()
  readonly #start: number
  /** How far to walk into a longer text: as far as the furthest that a match has been settled early. */
  #reach = 1

  constructor(program: Program, fallback: Matcher, unsafeLength: number) {
    this.#program = program
    this.#fallback = fallback
    this.#unsafeLength = unsafeLength
    this.#start = this.#stateFor([], true)
    this.matchesEverything = this.#start === MATCH
  }

  test(text: string): boolean {
    const { length } = text
    const end = length <= LONGEST_TABLE_TEXT || length >= this.#unsafeLength ? length : this.#reach
    const transitions = this.#transitions
    let state = this.#start
    for (let index = 0; index < end; index++) {
      const code = text.charCodeAt(index)
      if (code >= ASCII) return this.#fallback.test(text)
      state = transitions[state * ASCII + code] || this.#learn(state, code, index)
      if (state < FIRST_STATE) return state === OUT_OF_STATES ? this.#fallback.test(text) : state === MATCH
    }
    return end === length ? this.#matchesAtEnd[state] === 1 : this.#fallback.test(text)
  }

  #learn(state: number, code: number, index: number): number {
    const pending: Instruction[] = []
    consume(code, [...(this.#waiting[state] as Instruction[])], pending)
    const next = this.#stateFor(pending, false)
    if (next === MATCH && index < LONGEST_TABLE_TEXT) this.#reach = Math.max(this.#reach, index + 1)
    this.#transitions[state * ASCII + code] = next
    return next
  }

  #stateFor(pending: readonly Instruction[], atStart: boolean): number {
    const settle = (atEnd: boolean, waiting: Instruction[]): boolean =>
      this.#program.settle([this.#program.start, ...pending], waiting, ({ kind }) => (kind === 'end' ? atEnd : atStart))

    const waiting: Instruction[] = []
    if (settle(false, waiting)) return MATCH
    const matchesAtEnd = settle(true, [])
    if (waiting.length === 0 && !matchesAtEnd && !atStart) return MISMATCH

    const key = `${matchesAtEnd} ${waiting.map(({ index }) => index).sort()}`
    const state = this.#states.get(key) ?? FIRST_STATE + this.#states.size
    if (state >= MOST_TABLE_STATES) return OUT_OF_STATES
    this.#states.set(key, state)
    this.#waiting[state] = waiting
    this.#matchesAtEnd[state] = Number(matchesAtEnd)
    return state
  }
}
