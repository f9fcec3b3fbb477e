import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { typeOf } from '../../../base/json/type-set.ts'
import type { KeywordDefinition } from '../../../base/options/extensions.ts'
import { isAsyncFunction, settled } from '../../../base/support/promises.ts'
import { allOf } from '../applicators/all-of.ts'
import { conditional } from '../applicators/if.ts'
import { readCheck } from './check.ts'
import { atStartUp, typesOfDefinition } from './definition.ts'
import { type OwnMessage, readMessage } from './message.ts'
import { dataContextOf, visitOf } from './visit.ts'

/** Says what is wrong with a keyword's value by its meta-schema, if anything is. */
export type MetaCheck = (value: unknown) => string | undefined

type Hook = NonNullable<KeywordDefinition['before']>

/** Turns a user's definition into a keyword like the built-in ones. Each function it has becomes one rule. */
export function customKeyword(
  name: string,
  definition: KeywordDefinition,
  checkValue: MetaCheck | undefined,
): Keyword<never> {
  const { macro, before, after } = definition
  const base = { name, appliesTo: typesOfDefinition(definition.type), readsSurroundings: true, read: () => undefined }
  return {
    ...base,
    isAsync: definition.async === true || isAsyncFunction(definition.validate),
    fromData: definition.$data ? `must pass the "${name}" check with the value at %` : undefined,
    read(value, reader) {
      checkUse(definition, value, checkValue, reader)
      const message = readMessage(definition, value, reader)
      if (before) reader.apply({ ...base, prepare: converting(name, 'before', before, value, reader) }, true)
      if (after) reader.apply({ ...base, convert: converting(name, 'after', after, value, reader) }, true)
      // A value from the data is for the check alone: no client chooses a schema.
      if (macro && !reader.isTrial) {
        expand(
          atStartUp(() => macro(value, reader.schema), reader),
          definition,
          reader,
        )
      }
      if (macro && message) reader.apply({ ...base, reword: rewording(name, message) }, true)
      const check = readCheck(name, definition, value, message, reader)
      return check && reader.apply({ ...base, ...check }, true)
    },
  }
}

function checkUse(
  { schemaType, dependencies = [] }: KeywordDefinition,
  value: unknown,
  checkValue: MetaCheck | undefined,
  reader: Reader,
): void {
  const fault = typeOf(value) & typesOfDefinition(schemaType) ? checkValue?.(value) : `must be of type ${schemaType}`
  if (fault !== undefined) reader.refuse(`The keyword's value ${fault}.`)
  const missing = dependencies.find((sibling) => reader.schema[sibling] === undefined)
  if (missing !== undefined) reader.refuse(`The keyword needs "${missing}" beside it.`)
}

function converting(
  name: string,
  when: string,
  hook: Hook,
  value: unknown,
  { node, schema }: Reader,
): Keyword<true>['convert'] {
  return (_, place, run) => {
    const visit = visitOf(`${node.id} ${name} ${when}`, value, place, run)
    visit.result ??= {
      value: settled(hook(value, place.value, schema, dataContextOf(place, run)), `keyword "${name}"`),
    }
    return visit.result.value
  }
}

function expand(schema: unknown, { type }: KeywordDefinition, reader: Reader): void {
  const node = reader.subschema('same', schema)
  if (type === undefined) reader.apply(allOf, [node])
  else reader.apply(conditional, { question: reader.subschema('same', { type }), yes: node, no: undefined })
}

/** Gives a macro's message to the failures of the schema that it stands for. */
function rewording(name: string, message: OwnMessage): Keyword<true>['reword'] {
  return (_, finding, _place, failed) =>
    failed.name === name && !finding.authored ? { ...finding, ...message } : finding
}
