import { type Code, code, ensure, lines, literal, NOTHING, when } from '../../base/code/code.ts'
import type { Generator, MemberPlan, Subject } from '../../base/graph/generator.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { acceptsAll } from '../../base/graph/node.ts'
import { remember } from '../../base/support/remember.ts'
import { MOST_OPTIONAL_LOOKUPS } from '../thresholds.ts'
import { switchOnKey } from './key-switch.ts'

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
    const walksKeys = this.#matching.length > 0 || optional > Math.max(MOST_OPTIONAL_LOOKUPS, this.#named.size / 2)
    return walksKeys ? this.#walkKeys(object, generator) : this.#lookUpEach(object, generator)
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

  #walkKeys(object: Subject, generator: Generator): Code {
    const key = generator.variable()
    const missing = generator.variable()
    const required = [...this.#named.values()].filter(({ isRequired }) => isRequired).length
    const body = generator.child(object, key, code`${object.value}[${key}]`, (property) => {
      const check = (node: SchemaNode): Code => generator.check(node, property)
      // Which patterns a declared name matches is settled here, so only other keys are tested at run time.
      const cases = [...this.#named].map(([name, { isRequired, nodes }]): [string, Code] => {
        const matched = this.#matching.filter(({ matches }) => matches(name)).map(({ node }) => node)
        return [
          name,
          lines([isRequired ? code`${missing}--;` : NOTHING, ...[...nodes, ...matched].map(check), code`continue;`]),
        ]
      })
      return lines([
        code`if (${property.value} === undefined) continue;`,
        switchOnKey(key, cases),
        ...this.#matching.map(({ node, test }) => when(test(key), check(node))),
      ])
    })
    const loop = code`for (const ${key} in ${object.value}) {\n${body}\n}`
    return required === 0
      ? loop
      : lines([code`let ${missing} = ${literal(required)};`, loop, ensure(code`${missing} === 0`)])
  }
}
