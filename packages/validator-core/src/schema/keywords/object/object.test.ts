import { describeExamples } from '../../../test-support/examples.ts'

const string = { type: 'string' }
const dependency = { property: 'card', missingProperty: 'cvc', deps: 'cvc, name', depsCount: 2 }

describeExamples('object keywords', {
  sizes: {
    schema: { minProperties: 1, maxProperties: 1 },
    accepts: [{ a: 1 }, []],
    explains: [
      [{}, ['', 'minProperties', { limit: 1 }, 'must have at least 1 property', '#/minProperties']],
      [{ a: 1, b: 2 }, ['', 'maxProperties', { limit: 1 }, 'must have at most 1 property', '#/maxProperties']],
    ],
  },
  'required is reported at each missing key': {
    schema: { required: ['a', 'b'] },
    accepts: [{ a: null, b: 0 }, []],
    explains: [
      [
        {},
        ['/a', 'required', { missingProperty: 'a' }, 'is required', '#/required'],
        ['/b', 'required', { missingProperty: 'b' }, 'is required', '#/required'],
      ],
    ],
  },
  'properties, with names that pointers escape': {
    schema: { properties: { 'a/b~': string } },
    accepts: [{}, { 'a/b~': '' }],
    explains: [[{ 'a/b~': 1 }, ['/a~1b~0', 'type', string, 'must be a string', '#/properties/a~1b~0/type']]],
  },
  'patternProperties also covers declared names': {
    schema: { properties: { ab: { minLength: 1 } }, patternProperties: { '^a': string } },
    accepts: [{ ab: 'x', b: 1 }],
    refuses: [{ ab: '' }, { ac: 1 }],
    explains: [[{ ab: 1 }, ['/ab', 'type', string, 'must be a string', '#/patternProperties/^a/type']]],
  },
  'additionalProperties is reported at the key': {
    schema: {
      properties: { a: true },
      patternProperties: { '^x-': true },
      allOf: [{ properties: { b: true } }],
      additionalProperties: false,
    },
    accepts: [{ a: 1, 'x-y': 1 }],
    explains: [
      [
        { b: 1 },
        ['/b', 'additionalProperties', { additionalProperty: 'b' }, 'is not allowed', '#/additionalProperties'],
      ],
    ],
  },
  'additionalProperties as a schema': {
    schema: { additionalProperties: string },
    accepts: [{ a: '' }],
    explains: [[{ a: 1 }, ['/a', 'type', string, 'must be a string', '#/additionalProperties/type']]],
  },
  propertyNames: {
    schema: { propertyNames: { maxLength: 2 } },
    accepts: [{ ab: 'long' }],
    explains: [
      [
        { abc: 1 },
        [
          '/abc',
          'propertyNames',
          { propertyName: 'abc' },
          'has a name that must be at most 2 characters long',
          '#/propertyNames',
        ],
      ],
    ],
  },
  dependentRequired: {
    schema: { dependentRequired: { card: ['cvc', 'name'] } },
    accepts: [{}, { card: 1, cvc: 1, name: 1 }],
    explains: [
      [
        { card: 1, name: 1 },
        ['/cvc', 'dependentRequired', dependency, 'is required when "card" is present', '#/dependentRequired'],
      ],
    ],
  },
  dependentSchemas: {
    schema: { dependentSchemas: { a: { properties: { b: string } } } },
    accepts: [{ b: 1 }, { a: 1, b: '' }],
    explains: [[{ a: 1, b: 1 }, ['/b', 'type', string, 'must be a string', '#/dependentSchemas/a/properties/b/type']]],
  },
  'dependencies of both kinds': {
    schema: { dependencies: { card: ['cvc', 'name'], a: { maxProperties: 1 } } },
    accepts: [{ a: 1 }],
    refuses: [{ a: 1, b: 1 }],
    explains: [
      [
        { card: 1, name: 1 },
        ['/cvc', 'dependencies', dependency, 'is required when "card" is present', '#/dependencies'],
      ],
    ],
  },
  'unevaluatedProperties sees allOf and the outcome that applies': {
    schema: {
      allOf: [{ properties: { a: true } }],
      if: { required: ['a'] },
      then: { properties: { b: true } },
      unevaluatedProperties: false,
    },
    accepts: [{ a: 1, b: 1 }],
    explains: [
      [
        { b: 1 },
        ['/b', 'unevaluatedProperties', { unevaluatedProperty: 'b' }, 'is not allowed', '#/unevaluatedProperties'],
      ],
    ],
  },
  'a declared property that fails is not also unevaluated': {
    schema: { allOf: [{ properties: { a: string } }], unevaluatedProperties: false },
    explains: [[{ a: 1 }, ['/a', 'type', string, 'must be a string', '#/allOf/0/properties/a/type']]],
  },
  'unevaluatedProperties around a reference to an enclosing union': {
    schema: { anyOf: [{ properties: { next: { $ref: '#', unevaluatedProperties: false } } }, { required: ['end'] }] },
    accepts: [{ next: { next: {} } }],
    refuses: [{ next: { other: 1 } }],
  },
  'a property that holds undefined is absent': {
    schema: { properties: { a: true, b: string }, required: ['a'], additionalProperties: false, maxProperties: 1 },
    accepts: [{ a: 1, b: undefined, c: undefined }],
    refuses: [{ a: undefined }],
  },
  'what every object inherits is absent': {
    schema: JSON.parse(
      '{ "required": ["toString"], "properties": { "constructor": false, "__proto__": { "const": 1 } } }',
    ),
    accepts: [{ toString: 1 }, JSON.parse('{ "toString": 1, "__proto__": 1 }')],
    refuses: [{}, JSON.parse('{ "toString": 1, "__proto__": 2 }')],
  },
})
