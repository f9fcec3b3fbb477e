import { compile } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { describeExamples } from '../../../test-support/examples.ts'

const to = (name) => ({ $ref: `#/components/schemas/${name}` })
const Pet = { type: 'object', properties: { kind: { type: 'string' } }, required: ['kind'] }
const Cat = { allOf: [to('Pet'), { properties: { lives: { type: 'integer' } } }] }
const Dog = { allOf: [to('Pet'), { required: ['bark'] }] }
const pets = (discriminator, schemas = {}) => ({
  oneOf: [to('Cat'), to('Dog')],
  discriminator: { propertyName: 'kind', ...discriminator },
  components: { schemas: { Pet, Cat, Dog, ...schemas } },
})
const tagged = (...kinds) => ({ type: 'object', properties: { kind: { enum: kinds } } })
const unknownTag = (error) => [
  '/kind',
  'discriminator',
  { error, tag: 'kind', allowedValues: ['Cat', 'Dog'] },
  'must be "Cat" or "Dog"',
  '#/oneOf',
]

describeExamples('discriminator', {
  'by the names of schemas, although both would match': {
    schema: pets(),
    accepts: [{ kind: 'Cat' }, { kind: 'Dog', bark: 1 }],
    explains: [
      [
        { kind: 'Dog' },
        ['/bark', 'required', { missingProperty: 'bark' }, 'is required', '#/components/schemas/Dog/allOf/1/required'],
      ],
      [{ kind: 'constructor' }, unknownTag('mapping')],
      [{ kind: 1 }, unknownTag('tag')],
      [{}, ['/kind', 'required', { missingProperty: 'kind' }, 'is required', '#/oneOf']],
    ],
  },
  'by a mapping to references and names': {
    schema: pets({ mapping: { cat: '#/components/schemas/Cat', kitten: 'Cat' } }),
    accepts: [{ kind: 'cat' }, { kind: 'kitten' }, { kind: 'Dog', bark: 1 }],
    refuses: [{ kind: 'Cat' }, { kind: 'cat', lives: '' }],
  },
  'by names, when a base schema lists every tag': {
    schema: pets({}, { Pet: tagged('Cat', 'Dog') }),
    accepts: [{ kind: 'Dog', bark: 1 }],
    refuses: [{ kind: 'Dog' }, {}],
  },
  'by const or enum inside allOf': {
    schema: pets(
      {},
      {
        Pet: true,
        Cat: { allOf: [tagged(1, 2)] },
        Dog: { allOf: [{ properties: { kind: { const: 3 } } }, Dog], type: 'object' },
      },
    ),
    accepts: [{ kind: 2 }, { kind: 3, bark: 1 }],
    refuses: [{ kind: 3 }, { kind: 'Cat' }, {}],
  },
  'with anyOf, and a branch that is no object': {
    schema: { anyOf: [tagged('a'), tagged('b'), { type: 'null' }], discriminator: { propertyName: 'kind' } },
    accepts: [null, { kind: 'b' }],
    refuses: [{}, 1],
  },
  'it does not evaluate a tag that no branch declares': {
    schema: { ...pets({}, { Pet: { type: 'object' } }), unevaluatedProperties: { maxLength: 2 } },
    refuses: [{ kind: 'Cat' }],
  },
  'an array is judged as by a plain union': {
    schema: {
      oneOf: [tagged('a'), { type: 'array', prefixItems: [true] }],
      discriminator: { propertyName: 'kind' },
      unevaluatedItems: false,
    },
    accepts: [[1]],
    refuses: [[1, 2]],
  },
  'a branch that no tag can satisfy is never chosen': {
    schema: { oneOf: [tagged('a'), { allOf: [tagged('b'), tagged('c')] }], discriminator: { propertyName: 'kind' } },
    accepts: [{ kind: 'a' }],
    refuses: [{ kind: 'b' }],
  },
  'without a union it is an annotation': {
    schema: { ...Pet, discriminator: { propertyName: 'kind' } },
    accepts: [{ kind: 'any' }],
  },
})

test.each([
  [pets({ propertyName: 1 }), '#/discriminator: Expected "propertyName"'],
  [pets({ mapping: [] }), '#/discriminator/mapping: Expected an object'],
  [
    pets({ mapping: { pet: '#/components/schemas/Pet' } }),
    '#/discriminator/mapping/pet: "#/components/schemas/Pet" is none of the branches.',
  ],
  [{ ...pets(), oneOf: [tagged('a'), Pet] }, 'Branch 1 needs its own "const" or "enum" for "kind".'],
  [{ ...pets(), oneOf: [tagged('a'), tagged('a', 'b')] }, 'The tag "a" belongs to more than one branch.'],
])('mistake %#', (schema, message) => {
  expect(() => compile(schema)).toThrow(message)
})

const withTags = (tags, ...required) => ({
  type: 'object',
  properties: tags,
  required: [...Object.keys(tags), ...required],
})
const pointerTo = (name) => `#/$defs/${name}`
const unionOf = (names, discriminator) => ({ oneOf: names.map((name) => ({ $ref: pointerTo(name) })), discriminator })
const catUnion = unionOf(['Black', 'White'], {
  propertyName: 'color',
  mapping: { black: pointerTo('Black'), white: pointerTo('White') },
})
const nestedPets = (mapping) => ({
  oneOf: [catUnion, { $ref: pointerTo('Dog') }],
  discriminator: { propertyName: 'pet', mapping },
  $defs: {
    Black: withTags({ pet: { const: 'cat' }, color: { const: 'black' } }),
    White: withTags({ pet: { const: 'cat' }, color: { const: 'white' } }),
    Dog: withTags({ pet: { const: 'dog' } }),
  },
})
const petCases = {
  accepts: [{ pet: 'cat', color: 'white' }, { pet: 'dog' }],
  refuses: [{ pet: 'cat' }, { pet: 'cat', color: 'red' }, { pet: 'fish' }],
}

describeExamples('tags that generators write', {
  'numbers in a mapping': {
    schema: {
      ...unionOf(['A', 'B'], { propertyName: 'v', mapping: { 1: pointerTo('A'), 2: pointerTo('B') } }),
      $defs: { A: withTags({ v: { const: 1 } }), B: withTags({ v: { const: 2 } }, 'b') },
    },
    accepts: [{ v: 1 }, { v: 2, b: 0 }],
    refuses: [{ v: '1' }, { v: 2 }, { v: 3 }],
  },
  'numbers whose type only the union states': {
    schema: {
      properties: { v: { type: 'integer' } },
      ...unionOf(['A', 'B'], { propertyName: 'v', mapping: { 1: pointerTo('A'), 2: pointerTo('B') } }),
      $defs: { A: { required: ['a'] }, B: { required: ['b'] } },
    },
    accepts: [{ v: 2, b: 0 }],
    refuses: [{ v: 1, b: 0 }],
  },
  'digits that are text': {
    schema: {
      ...unionOf(['A'], { propertyName: 'v', mapping: { 1: pointerTo('A') } }),
      $defs: { A: withTags({ v: { type: 'string' } }) },
    },
    accepts: [{ v: '1' }],
    refuses: [{ v: 1 }],
  },
  "Python's booleans": {
    schema: {
      ...unionOf(['A', 'B'], { propertyName: 'ok', mapping: { True: pointerTo('A'), False: pointerTo('B') } }),
      $defs: { A: withTags({ ok: { const: true } }), B: withTags({ ok: { const: false } }, 'error') },
    },
    accepts: [{ ok: true }],
    refuses: [{ ok: false }, { ok: 'True' }],
  },
  'a branch that is a union': { schema: nestedPets(undefined), ...petCases },
  'a nested union repeated in the mapping': {
    schema: nestedPets({ cat: structuredClone(catUnion), dog: pointerTo('Dog') }),
    ...petCases,
  },
  'a member of a nested union in the mapping': {
    schema: nestedPets({ cat: pointerTo('Black'), dog: pointerTo('Dog') }),
    ...petCases,
  },
})
