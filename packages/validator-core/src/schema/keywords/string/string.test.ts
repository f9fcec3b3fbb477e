import { describeExamples } from '../../../test-support/examples.ts'

const content = { contentEncoding: 'base64', contentMediaType: 'application/json' }

describeExamples('string keywords', {
  'lengths count code points': {
    schema: { minLength: 2, maxLength: 3 },
    accepts: ['ab', '😀😀😀', 'e\u0301', 1],
    refuses: ['😀😀😀😀'],
    explains: [
      ['😀', ['', 'minLength', { limit: 2 }, 'must be at least 2 characters long', '#/minLength']],
      ['abcd', ['', 'maxLength', { limit: 3 }, 'must be at most 3 characters long', '#/maxLength']],
    ],
  },
  'minLength 1': {
    schema: { minLength: 1 },
    accepts: [' '],
    explains: [['', ['', 'minLength', { limit: 1 }, 'must not be empty', '#/minLength']]],
  },
  'pattern is not anchored': {
    schema: { pattern: 'b+' },
    accepts: ['abc', 1],
    explains: [['a', ['', 'pattern', { pattern: 'b+' }, 'must match the pattern b+', '#/pattern']]],
  },
  'pattern reads Unicode': { schema: { pattern: '^\\p{L}.$' }, accepts: ['é😀'], refuses: ['1a', 'a\n'] },
  'a pattern that is legal only without the u flag': {
    schema: { pattern: '^\\d\\-\\_$' },
    accepts: ['1-_'],
    refuses: ['1-'],
  },
  'content is an annotation': { schema: { ...content, contentSchema: { type: 'object' } }, accepts: ['%'] },
  'content is asserted in draft-07': {
    schema: content,
    options: { dialect: 'draft-07' },
    accepts: [btoa('{}'), 1],
    refuses: ['%'],
    explains: [
      [
        btoa('{'),
        [
          '',
          'contentMediaType',
          { contentMediaType: 'application/json' },
          'must be valid application/json',
          '#/contentMediaType',
        ],
      ],
    ],
  },
})
