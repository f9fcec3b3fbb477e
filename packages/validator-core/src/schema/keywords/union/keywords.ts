import type { Keyword } from '../../../base/graph/keyword.ts'
import { typesOf, valuesOf } from '../../../base/graph/node.ts'
import { readSchemaList } from '../operands.ts'
import { readDiscriminator } from './discriminator.ts'
import { explainUnion } from './explain.ts'
import { generateUnion } from './generate.ts'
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
      return lists.includes(undefined) ? undefined : [...new Set(lists.flat())]
    },
    branches: (union) => union.branches,
    select: (union, place, run) => union.describing(place, run).map((node) => ({ node, conditions: [] })),
    outline(union, outline) {
      outline.choices = [...outline.choices, union]
      if (union.discriminator) outline.mentioned = [...outline.mentioned, union.discriminator.property]
    },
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
