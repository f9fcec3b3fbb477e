import { describeExamples } from '../../test-support/examples.ts'

const draft04 = 'http://json-schema.org/draft-04/schema#'
const draft07 = 'http://json-schema.org/draft-07/schema#'
const draft2019 = 'https://json-schema.org/draft/2019-09/schema'
const draft2020 = 'https://json-schema.org/draft/2020-12/schema'
const vocabulary = (...names) =>
  Object.fromEntries(names.map((name) => [`https://json-schema.org/draft/2020-12/vocab/${name}`, true]))
const besideRef = {
  $ref: '#/definitions/text',
  maxLength: 1,
  format: 'date',
  definitions: { text: { type: 'string' } },
}
const tree = (anchor, reference) => ({ $id: 'tree', ...anchor, properties: { children: { items: reference } } })
const closedTree = { accepts: [{ children: [{ children: [] }] }], refuses: [{ children: [{ other: 1 }] }] }

describeExamples('dialects', {
  'by default, older spellings stand beside newer ones': {
    schema: {
      items: [{ $ref: '#/definitions/positive' }],
      unevaluatedItems: false,
      definitions: { positive: { minimum: 0, exclusiveMinimum: true } },
    },
    accepts: [[1]],
    refuses: [[0], [1, 1]],
  },
  'by default, keywords beside $ref apply': { schema: besideRef, refuses: ['ab', 1] },
  'draft-07 ignores them': { schema: { $schema: draft07, ...besideRef }, accepts: ['ab'], refuses: [1] },
  '$schema wins over the option': {
    schema: { $schema: draft2019, ...besideRef },
    options: { dialect: 'draft-07' },
    refuses: ['ab'],
  },
  'draft-04 has id': {
    schema: { items: { $ref: 'name' } },
    options: { dialect: 'draft-04', schemas: [{ id: 'name', type: 'string' }] },
    accepts: [['']],
    refuses: [[1]],
  },
  'a keyword of a later draft has no effect': {
    schema: { const: 1, if: true, then: false },
    options: { dialect: 'draft-04', strict: false },
    accepts: [2],
  },
  'each document keeps its draft': {
    schema: { $schema: draft2020, prefixItems: [{ $ref: 'old' }] },
    options: { schemas: [{ $schema: draft04, id: 'old', items: [{ maximum: 1, exclusiveMaximum: true }] }] },
    accepts: [[[0, 5]]],
    refuses: [[[1]]],
  },
  $dynamicRef: {
    schema: { $id: 'closed', $dynamicAnchor: 'node', $ref: 'tree', unevaluatedProperties: false },
    options: { schemas: [tree({ $dynamicAnchor: 'node' }, { $dynamicRef: '#node' })] },
    ...closedTree,
  },
  $recursiveRef: {
    schema: { $id: 'closed', $recursiveAnchor: true, $ref: 'tree', unevaluatedProperties: false },
    options: { dialect: '2019-09', schemas: [tree({ $recursiveAnchor: true }, { $recursiveRef: '#' })] },
    ...closedTree,
  },
  'a meta-schema leaves a vocabulary out': {
    schema: { $schema: 'https://example.com/meta', properties: { a: false }, minimum: 5 },
    options: {
      schemas: [{ $id: 'https://example.com/meta', $schema: draft2020, $vocabulary: vocabulary('core', 'applicator') }],
    },
    accepts: [1],
    refuses: [{ a: 1 }],
  },
  ...Object.fromEntries(
    [draft04, 'http://json-schema.org/draft-06/schema#', draft07, draft2019, draft2020].map((uri) => [
      `${uri} as a target`,
      { schema: { $ref: uri }, accepts: [{ items: { minLength: 1 } }], refuses: [{ items: { minLength: -1 } }] },
    ]),
  ),
})
