import { describeExamples } from '../../../test-support/examples.ts'

describeExamples('number keywords', {
  'inclusive bounds': {
    schema: { minimum: 1, maximum: 3 },
    accepts: [1, 3, 'x'],
    refuses: [Number.POSITIVE_INFINITY, Number.NaN],
    explains: [
      [0.5, ['', 'minimum', { comparison: '>=', limit: 1 }, 'must be at least 1', '#/minimum']],
      [4, ['', 'maximum', { comparison: '<=', limit: 3 }, 'must be at most 3', '#/maximum']],
    ],
  },
  'exclusive bounds': {
    schema: { exclusiveMinimum: -1, exclusiveMaximum: 3 },
    accepts: [-0.5, 2.9],
    explains: [
      [-1, ['', 'exclusiveMinimum', { comparison: '>', limit: -1 }, 'must be greater than -1', '#/exclusiveMinimum']],
      [3, ['', 'exclusiveMaximum', { comparison: '<', limit: 3 }, 'must be less than 3', '#/exclusiveMaximum']],
    ],
  },
  'bounds made exclusive by a flag': {
    schema: { minimum: 1, exclusiveMinimum: true, maximum: 3, exclusiveMaximum: false },
    accepts: [1.1, 3],
    refuses: [4],
    explains: [
      [1, ['', 'exclusiveMinimum', { comparison: '>', limit: 1 }, 'must be greater than 1', '#/exclusiveMinimum']],
    ],
  },
  'multipleOf is exact for decimals': {
    schema: { multipleOf: 0.01 },
    accepts: [0, 0.07, 19.99, -4.35, 1e21, 'x'],
    refuses: [0.1 + 0.2, 1e-7],
    explains: [[0.075, ['', 'multipleOf', { multipleOf: 0.01 }, 'must be a multiple of 0.01', '#/multipleOf']]],
  },
})
