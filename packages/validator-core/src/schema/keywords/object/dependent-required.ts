import { both, type Code, code, ensure, lines, when } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { childPlace } from '../../../base/graph/place.ts'
import { quote } from '../../../base/json/quote.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { type JsonObject, member } from '../../../base/json/values.ts'
import { readNames, readObject } from '../operands.ts'

type Dependency = readonly [property: string, needed: readonly string[]]

export const dependentRequired: Keyword<readonly Dependency[], JsonObject> = {
  name: 'dependentRequired',
  appliesTo: OBJECT,
  read: (value, reader) =>
    Object.entries(readObject(value, reader)).map(([property, names]) => [
      property,
      readNames(names, reader, property),
    ]),
  interpret(dependencies, place, run) {
    const has = (name: string): boolean => member(place.value, name) !== undefined
    return run.every(dependencies, ([property, needed]) => {
      const fail = (missingProperty: string): false =>
        run.fail(childPlace(place, missingProperty, undefined), {
          property,
          missingProperty,
          deps: needed.join(', '),
          depsCount: needed.length,
        })
      return !has(property) || run.every(needed, (name) => has(name) || fail(name))
    })
  },
  generate(dependencies, object, generator) {
    const has = (name: string): Code => code`${generator.member(object, name)} !== undefined`
    return lines(dependencies.map(([property, needed]) => when(has(property), ensure(both(needed.map(has))))))
  },
  outline(dependencies, outline) {
    outline.mentioned = [...outline.mentioned, ...dependencies.flat(2)]
  },
  write: (dependencies) => ({ dependentRequired: Object.fromEntries(dependencies) }),
  message: ({ property }: { property: string }) => `is required when ${quote(property)} is present`,
}
