// A Thompson automaton: following all its paths side by side takes time linear in the text.
import { type CharacterSet, has } from './character-set.ts'
import type { Repeat, Tree } from './tree.ts'

export type Assertion = Extract<Tree, { kind: 'start' | 'end' | 'wordBoundary' | 'lookaround' }>

/** All instructions have the same fields, which keeps the loops over them monomorphic. */
export interface Instruction {
  readonly index: number
  /** One of these characters is consumed on the way to `next`. */
  readonly set: CharacterSet | undefined
  readonly assertion: Assertion | undefined
  readonly next: Instruction[]
  repeat: CountedRepeat | undefined
  /** The number of the last call of `advance` that reached it, so that each call handles it once. */
  visit: number
}

/**
 * Shared by the optional rounds of a repeat such as `\w{1,5000}`. The path with the most rounds left can match all
 * that the others can, so only that one is kept, at index `slot` of `waiting`. Else each character could cost 5000 steps.
 */
interface CountedRepeat {
  visit: number
  slot: number
}

export class Nfa {
  readonly start: Instruction
  readonly #accept: Instruction
  readonly #backward: boolean
  #size = 0
  #visit = 0

  /** The tree must hold no back-reference. A `backward` automaton reads the text from right to left. */
  constructor(tree: Tree, backward = false) {
    this.#backward = backward
    this.#accept = this.#add([])
    this.start = this.#compile(tree, this.#accept)
  }

  /**
   * Empties `pending`, following each path up to the instruction that consumes its next character, and adds those
   * to `waiting`. Returns whether a path reached the end of the pattern.
   */
  advance(pending: Instruction[], waiting: Instruction[], holds: (assertion: Assertion) => boolean): boolean {
    const visit = ++this.#visit
    for (let instruction = pending.pop(); instruction; instruction = pending.pop()) {
      if (instruction.visit === visit) continue
      instruction.visit = visit
      if (instruction.set) addWaiting(instruction, waiting)
      else if (!instruction.assertion || holds(instruction.assertion)) {
        for (const next of instruction.next) pending.push(next)
      }
    }
    return this.#accept.visit === visit
  }

  #compile(tree: Tree, next: Instruction): Instruction {
    switch (tree.kind) {
      case 'characters':
        return this.#add([next], tree.set)
      case 'sequence':
        return (this.#backward ? tree.parts : tree.parts.toReversed()).reduce(
          (rest, part) => this.#compile(part, rest),
          next,
        )
      case 'choice':
        return this.#add(tree.parts.map((part) => this.#compile(part, next)))
      case 'repeat':
        return this.#repeat(tree, next)
      case 'backReference':
        throw new TypeError('No automaton matches a back-reference')
      default:
        return this.#add([next], undefined, tree)
    }
  }

  #repeat({ body, min, max }: Repeat, next: Instruction): Instruction {
    let rest = next
    if (max === Infinity) {
      rest = this.#add([next])
      rest.next.push(this.#compile(body, rest))
    } else {
      const repeat = body.kind === 'characters' ? { visit: 0, slot: 0 } : undefined
      for (let round = min; round < max; round++) {
        const first = this.#compile(body, rest)
        if (repeat) first.repeat = repeat
        rest = this.#add([next, first])
      }
    }
    for (let round = 0; round < min; round++) rest = this.#compile(body, rest)
    return rest
  }

  #add(next: Instruction[], set?: CharacterSet, assertion?: Assertion): Instruction {
    return { index: this.#size++, set, assertion, next, repeat: undefined, visit: 0 }
  }
}

function addWaiting(instruction: Instruction, waiting: Instruction[]): void {
  const { repeat, visit, index } = instruction
  if (!repeat) {
    waiting.push(instruction)
  } else if (repeat.visit !== visit) {
    repeat.visit = visit
    repeat.slot = waiting.push(instruction) - 1
  } else if (index > (waiting[repeat.slot] as Instruction).index) {
    // Rounds are compiled last to first, so the higher index has more of them left.
    waiting[repeat.slot] = instruction
  }
}

/** Empties `waiting`, and adds to `pending` the paths that go on after the character `code`. */
export function consume(code: number, waiting: Instruction[], pending: Instruction[]): void {
  for (let instruction = waiting.pop(); instruction; instruction = waiting.pop()) {
    if (has(instruction.set as CharacterSet, code)) pending.push(instruction.next[0] as Instruction)
  }
}
