import { type Code, code, lines, literal, NOTHING } from '../../base/code/code.ts'
import { remember } from '../../base/support/remember.ts'
import { MOST_PLAIN_CASES } from '../thresholds.ts'

/** A name, and statements that must not run on into the next case. */
export type KeyCase = readonly [name: string, statements: Code]

/** A switch on a string is a chain of comparisons, so a long one is first split by length, which is a jump. */
export function switchOnKey(key: Code, cases: readonly KeyCase[]): Code {
  if (cases.length <= MOST_PLAIN_CASES) return plainSwitch(key, cases)
  const byLength = new Map<number, KeyCase[]>()
  for (const keyCase of cases) remember(byLength, keyCase[0].length, () => []).push(keyCase)
  const clauses = [...byLength].map(
    ([length, group]) => code`case ${literal(length)}:\n${plainSwitch(key, group)}\nbreak;`,
  )
  return code`switch (${key}.length) {\n${lines(clauses)}\n}`
}

function plainSwitch(key: Code, cases: readonly KeyCase[]): Code {
  if (cases.length === 0) return NOTHING
  const labelsByBody = new Map<Code, Code[]>()
  for (const [name, statements] of cases) {
    remember(labelsByBody, statements, () => []).push(code`case ${literal(name)}:`)
  }
  const clauses = [...labelsByBody].map(([statements, labels]) => code`${lines(labels)} {\n${statements}\n}`)
  return code`switch (${key}) {\n${lines(clauses)}\n}`
}
