// Only the declared headers are decoded, spelt as in the schema. The others are never seen, and so never refused.

import { type Code, code, either, lines, literal, when } from '../../../base/code/code.ts'
import { generateMember } from '../../../base/code/member.ts'
import type { ProgramBuilder } from '../../../base/code/program.ts'
import { isObject, type JsonObject, setOwn } from '../../../base/json/values.ts'
import type { Pattern } from '../../../base/patterns/pattern.ts'
import type { Arrangement } from '../arrangement.ts'
import { headerValue } from '../headers.ts'
import { generateStore } from './copy.ts'

export function headerArrangement(names: readonly string[], patterns: readonly Pattern[]): Arrangement {
  const spellings = names.map((name) => [name, name.toLowerCase()] as const)

  function arrange(headers: unknown): JsonObject {
    const picked: JsonObject = {}
    for (const [name, lowerCaseName] of spellings) {
      const value = headerValue(headers, lowerCaseName)
      if (value !== undefined) setOwn(picked, name, value)
    }
    if (patterns.length > 0 && isObject(headers)) pickMatching(headers, spellings, patterns, picked)
    return picked
  }

  function generate(builder: ProgramBuilder): Code {
    const interpreted = code`${builder.constant(arrange)}(sent)`
    if (patterns.length > 0) return interpreted
    const variable = (index: number): Code => code`header${literal(index)}`
    const each = (write: (name: string, lowerCase: string, header: Code) => Code): Code[] =>
      spellings.map(([name, lowerCase], index) => write(name, lowerCase, variable(index)))
    const inOtherCase = each((_, lowerCase, header) =>
      when(
        code`key.length === ${literal(lowerCase.length)} && ${header} === undefined && key.toLowerCase() === ${literal(lowerCase)}`,
        code`${header} = sent[key];`,
      ),
    )
    const body = lines([
      when(code`typeof sent !== 'object' || sent === null || Array.isArray(sent)`, code`return {};`),
      ...each((_, lowerCase, header) => code`let ${header} = ${generateMember(code`sent`, lowerCase, builder)};`),
      when(
        either(each((_, __, header) => code`${header} === undefined`)),
        code`for (const key in sent) {\n${lines(inOtherCase)}\n}`,
      ),
      code`const picked = {};`,
      ...each((name, _, header) =>
        when(code`${header} !== undefined`, generateStore(code`picked`, name, header, builder)),
      ),
      code`return picked;`,
    ])
    return code`${builder.share(code`sent`, body)}(sent)`
  }

  return { arrange, generate }
}

function pickMatching(
  headers: JsonObject,
  spellings: readonly (readonly string[])[],
  patterns: readonly Pattern[],
  picked: JsonObject,
): void {
  for (const [key, value] of Object.entries(headers)) {
    const lowerCase = key.toLowerCase()
    if (spellings.some(([, declared]) => declared === lowerCase)) continue
    // A pattern cannot be told to ignore case, so it is offered each usual spelling.
    const capitalised = lowerCase.replace(/\b[a-z]/g, (letter) => letter.toUpperCase())
    const name = [lowerCase, capitalised, key.toUpperCase()].find((each) =>
      patterns.some((pattern) => pattern.test(each)),
    )
    if (name !== undefined) setOwn(picked, name, value)
  }
}
