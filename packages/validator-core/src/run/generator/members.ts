import { type Code, code, ensure, lines, literal, NOTHING, when } from '../../base/code/code.ts'
import type { Generator, MemberPlan, Subject } from '../../base/graph/generator.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { acceptsAll } from '../../base/graph/node.ts'
import { hasHiddenMembers, type JsonObject, keysOf, member } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { MOST_OPTIONAL_LOOKUPS } from '../thresholds.ts'
import { type KeyCase, switchOnKey } from './key-switch.ts'

interface Named {
  isRequired: boolean
  readonly nodes: SchemaNode[]
}

interface Matching {
  readonly node: SchemaNode
  matches(name: string): boolean
  test(key: Code): Code
}

/** Gathers what keywords ask of an object's properties, and generates one pass for it all. */
export class Members implements MemberPlan {
  readonly #named = new Map<string, Named>()
  readonly #matching: Matching[] = []

  require(name: string): void {
    this.#entry(name).isRequired = true
  }

  property(name: string, node: SchemaNode): void {
    if (!acceptsAll(node)) this.#entry(name).nodes.push(node)
  }

  matching(
    node: SchemaNode,
    matches: Matching['matches'],
    test: Matching['test'],
    except: Iterable<string> = [],
  ): void {
    if (acceptsAll(node)) return
    this.#matching.push({ node, matches, test })
    for (const name of except) this.#entry(name)
  }

  generate(object: Subject, generator: Generator): Code {
    const optional = [...this.#named.values()].filter(({ isRequired }) => !isRequired).length
    if (optional > Math.max(MOST_OPTIONAL_LOOKUPS, this.#named.size / 2)) return this.#walkKeys(object, generator)
    return lines([this.#lookUpEach(object, generator), this.#walkOthers(object, generator)])
  }

  #entry(name: string): Named {
    return remember(this.#named, name, () => ({ isRequired: false, nodes: [] }))
  }

  #lookUpEach(object: Subject, generator: Generator): Code {
    return lines(
      [...this.#named].map(([name, { isRequired, nodes }]) =>
        generator.child(object, literal(name), generator.member(object, name), (property) => {
          const isPresent = code`${property.value} !== undefined`
          const checks = lines(nodes.map((node) => generator.check(node, property)))
          return isRequired ? lines([ensure(isPresent), checks]) : when(isPresent, checks)
        }),
      ),
    )
  }

  /** Applies the schemas that go by a test of the key. */
  #walkOthers(object: Subject, generator: Generator): Code {
    if (this.#matching.length === 0) return NOTHING
    const key = generator.variable()
    const others = generator.child(object, key, code`${object.value}[${key}]`, (property) => {
      const cases = [...this.#named.keys()].flatMap((name): KeyCase[] => {
        const checks = this.#checkMatched(name, property, generator)
        return checks === NOTHING ? [] : [[name, code`${checks}\ncontinue;`]]
      })
      return lines([skipAbsent(property), switchOnKey(key, cases), this.#checkOther(key, property, generator)])
    })
    const isDone = (name: string): boolean => !this.#matching.some(({ matches }) => matches(name))
    const skips = [...this.#named.keys()].filter(isDone).map((name): KeyCase => [name, code`continue;`])
    return code`for (const ${key} in ${object.value}) {\n${lines([switchOnKey(key, skips), others])}\n}`
  }

  /**
   * Goes through the keys that the object has, in place of the many names that it may have. A lookup would also find
   * what `for…in` does not list, such as a class's getter, so any such members are gone through in a second round.
   */
  #walkKeys(object: Subject, generator: Generator): Code {
    const [key, source, listed, missing] = [0, 1, 2, 3].map(() => generator.variable()) as [Code, Code, Code, Code]
    const required = [...this.#named.values()].filter(({ isRequired }) => isRequired).length
    const body = generator.child(object, key, code`${source}[${key}]`, (property) => {
      const cases = [...this.#named].map(([name, { isRequired, nodes }]): KeyCase => {
        const matched = when(code`${source} === ${object.value}`, this.#checkMatched(name, property, generator))
        const checks = nodes.map((node) => generator.check(node, property))
        return [name, lines([isRequired ? code`${missing}--;` : NOTHING, ...checks, matched, code`continue;`])]
      })
      return lines([skipAbsent(property), switchOnKey(key, cases), this.#checkOther(key, property, generator)])
    })
    const hidden = code`${generator.constant(hiddenMembers)}(${object.value}, ${listed}, ${generator.constant([...this.#named.keys()])})`
    return lines([
      code`let ${source} = ${object.value}, ${listed} = 0, ${missing} = ${literal(required)};`,
      code`do for (const ${key} in ${source}) {\n${listed}++;\n${body}\n}`,
      code`while (${source} === ${object.value} && (${source} = ${hidden}) !== undefined);`,
      required === 0 ? NOTHING : ensure(code`${missing} === 0`),
    ])
  }

  /** Which tests a declared name passes is settled here, so only other keys are tested at run time. */
  #checkMatched(name: string, property: Subject, generator: Generator): Code {
    return lines(
      this.#matching.filter(({ matches }) => matches(name)).map(({ node }) => generator.check(node, property)),
    )
  }

  #checkOther(key: Code, property: Subject, generator: Generator): Code {
    return lines(this.#matching.map(({ node, test }) => when(test(key), generator.check(node, property))))
  }
}

function skipAbsent({ value }: Subject): Code {
  return code`if (${value} === undefined) continue;`
}

/** Those of some names that an object has but does not list, with their values. Nothing for an ordinary object. */
function hiddenMembers(object: JsonObject, listed: number, names: readonly string[]): JsonObject | undefined {
  if (!hasHiddenMembers(object, listed)) return undefined
  const keys = new Set(keysOf(object))
  return Object.fromEntries(names.filter((name) => !keys.has(name)).map((name) => [name, member(object, name)]))
}
