// Query parsers disagree about brackets: some nest `a[b]=1`, and others keep the key as it is. Fields are put into
// one form, an ordinary object with its brackets nested, so that the schema sees no difference.

import { type Code, code, lines, literal, when } from '../../../base/code/code.ts'
import type { ProgramBuilder } from '../../../base/code/program.ts'
import {
  isContainer,
  isListOfStrings,
  isPlainObject,
  type JsonObject,
  member,
  setOwn,
} from '../../../base/json/values.ts'
import { remember } from '../../../base/support/remember.ts'
import { type KeyCase, switchOnKey } from '../../generator/key-switch.ts'
import type { Arrangement } from '../arrangement.ts'
import { BYTE_ORDER_MARK, insertField, literalPaths, mayNeedNesting, nestBrackets, parseBrackets } from '../brackets.ts'
import { generateStore } from './copy.ts'

/** With more names than this, a store for each in generated code is no gain. */
const MOST_STORES = 64

// Clients send the same few keys with brackets again and again, but they choose them.
const MOST_KEPT_KEYS = 200
const LONGEST_KEPT_KEY = 100

export function fieldArrangement(names: readonly string[], depthLimit: number): Arrangement {
  const literals = literalPaths(names)
  // A parser may have nested what the schema declares as one literal name, and that has to be undone.
  const levels = literals.size > 0 ? 0 : depthLimit - 1
  const nest = (fields: JsonObject): JsonObject => nestBrackets(fields, literals, depthLimit)

  const paths = new Map<string, string[] | undefined>()

  /** Copies a field whose key the schema does not name. False if it tangles with others, so that all must be rebuilt. */
  function copyOther(copy: JsonObject, key: string, field: unknown, sent: JsonObject): boolean {
    if (!mayNeedNesting(key) || literals.has(key)) {
      setOwn(copy, key, field)
      return true
    }
    if (literals.size > 0 || key[0] === BYTE_ORDER_MARK || key.length > LONGEST_KEPT_KEY) return false
    if (paths.size >= MOST_KEPT_KEYS) paths.clear()
    const path = remember(paths, key, () => parseBrackets(key))
    if (path === undefined || path.length > levels || member(sent, path[0] as string) !== undefined) return false
    if (typeof field !== 'string' && !isListOfStrings(field)) return false
    insertField(copy, path, typeof field === 'string' ? field : [...field])
    return true
  }

  function arrange(sent: unknown): unknown {
    if (!isPlainObject(sent)) return sent
    const copy: JsonObject = {}
    for (const key in sent) {
      const field = sent[key]
      if (field !== undefined && !(isNested(field, levels) && copyOther(copy, key, field, sent))) return nest(sent)
    }
    return copy
  }

  function generate(builder: ProgramBuilder): Code {
    const stored = names.slice(0, MOST_STORES).filter((name) => literals.has(name) || !mayNeedNesting(name))
    const store = (name: string): KeyCase => [
      name,
      code`${generateStore(code`copy`, name, code`field`, builder)}\ncontinue;`,
    ]
    const nesting = code`return ${builder.constant(nest)}(sent);`
    const body = lines([
      code`const field = sent[key];`,
      when(
        code`typeof field !== 'string'`,
        lines([
          when(code`!${builder.constant(isNested)}(field, ${literal(levels)})`, nesting),
          when(code`field === undefined`, code`continue;`),
        ]),
      ),
      switchOnKey(code`key`, stored.map(store)),
      when(code`!${builder.constant(copyOther)}(copy, key, field, sent)`, nesting),
    ])
    const name = builder.share(
      code`sent`,
      lines([
        when(code`!${builder.constant(isPlainObject)}(sent)`, code`return sent;`),
        code`const copy = {};\nfor (const key in sent) {\n${body}\n}\nreturn copy;`,
      ]),
    )
    return code`${name}(sent)`
  }

  return { arrange, generate }
}

/** Whether a field is already as nesting would leave it, within so many levels: no holes, and no brackets left over. */
function isNested(field: unknown, levels: number): boolean {
  if (!isContainer(field)) return true
  if (levels <= 0) return false
  if (Array.isArray(field)) {
    for (let index = 0; index < field.length; index++) {
      if (field[index] === undefined || !isNested(field[index], levels - 1)) return false
    }
    return true
  }
  if (!isPlainObject(field)) return true
  for (const key in field) if (key[0] === '[' || !isNested(field[key], levels - 1)) return false
  return true
}
