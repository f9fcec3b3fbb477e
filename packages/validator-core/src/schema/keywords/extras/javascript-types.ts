import { code, ensure } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { quote } from '../../../base/json/quote.ts'
import { alternatives } from '../wording.ts'

type Test = (value: unknown) => boolean

function anyOfNames(
  name: string,
  noun: string,
  testFor: (given: unknown) => Test | undefined,
): Keyword<{ names: string[]; test: Test }> {
  return {
    name,
    read(value, reader) {
      const given = [value].flat()
      const tests = given.map((each) => testFor(each) ?? reader.refuse(`${quote(each)} is not known to "${name}".`))
      const names = given.map((each) => (typeof each === 'function' ? each.name : String(each)))
      return { names, test: (sent) => tests.some((test) => test(sent)) }
    },
    interpret: ({ names, test }, place, run) => test(place.value) || run.fail(place, { [name]: [...names] }),
    generate: ({ test }, { value }, generator) => ensure(code`${generator.constant(test)}(${value})`),
    message: (params: Record<string, string[]>) => `must be ${noun} ${alternatives(params[name] ?? [])}`,
  }
}

const TYPES: readonly unknown[] = ['undefined', 'string', 'number', 'bigint', 'boolean', 'symbol', 'object', 'function']

export const javascriptType = anyOfNames('typeof', 'of type', (name) =>
  TYPES.includes(name) ? (value) => typeof value === name : undefined,
)

/** Takes a class, or the name of a global one such as `Date` or `Buffer`. */
export const instanceOf = anyOfNames('instanceof', 'an instance of', (given) => {
  const wanted: unknown = typeof given === 'string' ? Reflect.get(globalThis, given) : given
  return typeof wanted === 'function' && wanted.prototype !== undefined ? (value) => value instanceof wanted : undefined
})
