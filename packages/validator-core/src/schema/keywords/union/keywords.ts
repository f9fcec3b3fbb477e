import type { Interpreter } from '../../../base/graph/interpreter.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Branch, SchemaNode } from '../../../base/graph/model.ts'
import { typesOf, valuesOf } from '../../../base/graph/node.ts'
import type { Place } from '../../../base/graph/place.ts'
import { readSchemaList } from '../operands.ts'
import { readDiscriminator } from './discriminator.ts'
import { explainUnion } from './explain.ts'
import { generateUnion } from './generate.ts'
import { meantBranch } from './meant-branch.ts'
import { Union } from './union.ts'
import { writeBranch, writeDiscriminator } from './write.ts'

function unionKeyword(name: 'anyOf' | 'oneOf'): Keyword<Union> {
  return {
    name,
    holds: 'schemas',
    read(value, reader) {
      const union = new Union(readSchemaList(value, reader, 'same'), name === 'oneOf')
      const discriminator = reader.sibling('discriminator')
      if (discriminator !== undefined && (union.isExclusive || reader.sibling('oneOf') === undefined)) {
        reader.later(() => {
          union.discriminator = readDiscriminator(discriminator, union.nodes, reader.at('discriminator'))
        })
      }
      return union
    },
    generate: generateUnion,
    write: (union, writer) => ({
      [name]: union.nodes.map((node) => writeBranch(union, node, writer)),
      ...writeDiscriminator(union, writer),
    }),
    admits: ({ nodes }) => nodes.reduce((types, node) => types | typesOf(node), 0),
    enumerates({ nodes }) {
      const lists = nodes.map(valuesOf)
      return lists.includes(undefined) ? undefined : lists.flat()
    },
    branches: (union) => union.branches,
    select,
  }
}

export const anyOf: Keyword<Union> = {
  ...unionKeyword('anyOf'),
  interpret: (union, place, run) =>
    union.candidates(place.value).some((node) => run.test(node, place)) ||
    (run.isExplaining && explainUnion(union, place, run)),
}

export const oneOf: Keyword<Union> = {
  ...unionKeyword('oneOf'),
  negates: true,
  interpret(union, place, run) {
    const passing = union.candidates(place.value).filter((node) => run.test(node, place))
    if (passing.length === 0) return run.isExplaining && explainUnion(union, place, run)
    return passing.length === 1 || run.fail(place, { passingSchemas: passing.map((node) => union.nodes.indexOf(node)) })
  },
  message: ({ passingSchemas }: { passingSchemas: readonly number[] }) =>
    `must match exactly one of the alternatives, but matches ${passingSchemas.length}`,
}

/** When no branch passes, the value is described by the one that was meant, so its keys do not all seem unknown. */
function select(union: Union, place: Place, run: Interpreter): Branch[] {
  return describing(union, place, run).map((node) => ({ node, conditions: [] }))
}

function describing(union: Union, place: Place, run: Interpreter): readonly SchemaNode[] {
  const candidates = union.candidates(place.value)
  if (candidates.length === 1) return candidates
  const passing = candidates.filter((node) => run.test(node, place))
  if (passing.length > 0) return passing
  const attempts = candidates.map((node) => ({ node, place }))
  const meant = meantBranch(union, place.value, attempts, run)
  return meant === undefined ? union.nodes : [meant.node]
}
