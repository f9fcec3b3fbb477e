// Schemas as routes have them, each with values that fit it.

import fc from 'fast-check'
import { boolean, integer, list, number, object, string } from './decoding.ts'

type Schema = Record<string, unknown>

interface Model {
  readonly schema: Schema
  readonly value: fc.Arbitrary<unknown>
}

type Models = fc.Arbitrary<Model>
type Field = readonly [name: string, model: Model, presence: 'required' | 'optional' | 'defaulted']

const word = fc.constantFrom('a', 'b c', 'Ünï', '1', '007', 'true', 'a&b=c')
const whole = fc.integer({ min: 1, max: 99 })

const scalar: Models = fc.constantFrom<Model>(
  { schema: string, value: word },
  { schema: { ...string, minLength: 1 }, value: word },
  { schema: integer, value: fc.integer() },
  { schema: { ...integer, minimum: 1 }, value: whole },
  { schema: number, value: fc.constantFrom(0, -1.5, 1e-7, 1e21, 4.35) },
  { schema: boolean, value: fc.boolean() },
  { schema: { enum: ['s', 2, false] }, value: fc.constantFrom('s', 2, false) },
  { schema: { ...integer, nullable: true }, value: fc.option(whole) },
  { schema: { anyOf: [{ const: 'all' }, integer] }, value: fc.oneof(fc.constant('all'), whole) },
)

function fieldsOf(child: Models, names: readonly string[]): fc.Arbitrary<Field[]> {
  const presence = fc.constantFrom('required', 'optional', 'defaulted', 'defaulted')
  const field = fc.tuple(fc.constantFrom(...names), child, presence)
  return fc.uniqueArray(field, { minLength: 1, maxLength: names.length, selector: ([name]) => name })
}

function record(fields: readonly Field[], more: Schema = {}): Model {
  const properties = fields.map(([name, { schema, value }, presence]) => [
    name,
    presence === 'defaulted' ? { ...schema, default: fc.sample(value, { seed: 1, numRuns: 1 })[0] } : schema,
  ])
  const required = fields.filter(([, , presence]) => presence === 'required').map(([name]) => name)
  const entries = fields.map(([name, { value }]) => {
    const entry = value.map((each) => [[name, each]])
    return required.includes(name) ? entry : fc.oneof(fc.constant([]), entry)
  })
  return {
    schema: object(Object.fromEntries(properties), { required, ...more }),
    value: fc.tuple(...entries).map((all) => Object.fromEntries(all.flat())),
  }
}

function merge(...models: Model[]): Model['value'] {
  return fc
    .tuple(...models.map(({ value }) => value as fc.Arbitrary<Schema>))
    .map(([one, other]) => ({ ...one, ...other }))
}

function tagged(tag: unknown, fields: readonly Field[], more?: Schema): Model {
  return record([['tag', { schema: { const: tag }, value: fc.constant(tag) }, 'required'], ...fields], more)
}

const closing = fc.constantFrom<Schema>({}, {}, { additionalProperties: false }, { unevaluatedProperties: false })

function plainObject(child: Models): Models {
  const names = ['a', 'b', 'c', 'd', 'e', '__proto__', 'constructor']
  return fc.tuple(fieldsOf(child, names), closing).map(([fields, more]) => record(fields, more))
}

function composedObject(child: Models): Models {
  const halves = fc.tuple(fieldsOf(child, ['a', 'b']), fieldsOf(child, ['c', 'toString']))
  const tags = fc.constantFrom<unknown[]>(['x', 'y'], [1, 2], [true, false])
  return fc.oneof(
    halves.map(([one, other]) => ({
      schema: { allOf: [record(one).schema, record(other).schema] },
      value: merge(record(one), record(other)),
    })),
    fc.tuple(halves, tags, closing, fc.constantFrom('anyOf', 'oneOf')).map(([both, names, more, keyword]) => {
      const branches = both.map((fields, index) => tagged(names[index], fields, more))
      return {
        schema: { [keyword]: branches.map(({ schema }) => schema) },
        value: fc.oneof(...branches.map(({ value }) => value)),
      }
    }),
    fc.tuple(halves, tags).map(([[one, other], names]) => ({
      schema: object(
        { tag: { enum: names } },
        { if: tagged(names[0], []).schema, then: record(one).schema, else: record(other).schema },
      ),
      value: fc.oneof(tagged(names[0], one).value, tagged(names[1], other).value),
    })),
    halves.map(([one, other]) => ({
      schema: { ...tagged(1, one).schema, dependentSchemas: { tag: record(other).schema } },
      value: merge(tagged(1, one), record(other)),
    })),
  )
}

function collection(child: Models): Models {
  return fc.oneof(
    child.map(({ schema, value }) => ({ schema: list(schema), value: fc.array(value, { maxLength: 3 }) })),
    child.map(({ schema, value }) => ({
      schema: list(schema),
      value: fc.array(value, { minLength: 1, maxLength: 2 }),
    })),
    fc.tuple(child, child).map((both) => ({
      schema: { type: 'array', prefixItems: both.map(({ schema }) => schema) },
      value: fc.tuple(...both.map(({ value }) => value)),
    })),
    child.map(({ schema, value }) => ({
      schema: { type: 'object', additionalProperties: schema },
      value: fc.dictionary(fc.constantFrom('k', 'l'), value, { noNullPrototype: true }),
    })),
  )
}

function modelOf(depth: number, isComposed: boolean): Models {
  const inner = depth === 0 ? scalar : modelOf(depth - 1, isComposed)
  const child = fc.oneof({ arbitrary: scalar, weight: 3 }, inner, collection(fc.oneof(scalar, inner)))
  return isComposed ? fc.oneof(plainObject(child), composedObject(child)) : plainObject(child)
}

/** An object of objects, lists and maps with defaults. Half of them also have unions and conditionals. */
export const anyModel: Models = fc.oneof(modelOf(2, false), modelOf(2, true))
