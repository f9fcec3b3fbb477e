import { type Code, NOTHING, when } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Branch, SchemaNode } from '../../../base/graph/model.ts'
import type { Reader } from '../../../base/graph/reader.ts'

interface IfThenElse {
  readonly question: SchemaNode
  readonly yes: SchemaNode | undefined
  readonly no: SchemaNode | undefined
}

export const conditional: Keyword<IfThenElse> = {
  name: 'if',
  holds: 'schemas',
  read: (value, reader) => ({
    question: reader.subschema('same', value),
    yes: readOutcome('then', reader),
    no: readOutcome('else', reader),
  }),
  interpret({ question, yes, no }, place, run) {
    if (yes === undefined && no === undefined) return true
    const assumptions = run.assumptions
    const outcome = run.test(question, place) ? yes : no
    // While the answer rests on an async check, neither outcome is known to apply.
    return outcome === undefined || run.assumptions > assumptions || run.check(outcome, place)
  },
  generate({ question, yes, no }, subject, generator) {
    const check = (outcome?: SchemaNode): Code => (outcome ? generator.check(outcome, subject) : NOTHING)
    return when(generator.test(question, subject), check(yes), check(no))
  },
  outline({ question, yes, no }, outline) {
    outline.choices = [
      ...outline.choices,
      { kind: 'conditional', condition: { schema: question, passes: true }, yes, no },
    ]
  },
  write: ({ question, yes, no }, writer) => ({
    if: writer.schema(question),
    ...(yes && { then: writer.schema(yes) }),
    ...(no && { else: writer.schema(no) }),
  }),
  branches({ question, yes, no }) {
    const branch = (node: SchemaNode | undefined, passes: boolean, isQuestion = false): Branch[] =>
      node ? [{ node, conditions: [{ schema: question, passes }], isQuestion }] : []
    return [...branch(question, true, true), ...branch(yes, true), ...branch(no, false)]
  },
}

function readOutcome(name: string, reader: Reader): SchemaNode | undefined {
  const schema = reader.sibling(name)
  return schema === undefined ? undefined : reader.at(name).subschema('same', schema)
}
