/** What `problemDetails()` sends. */
export const problemSchema = {
  $id: 'ValidationProblem',
  description: 'An RFC 9457 problem that says what to mend in the request.',
  type: 'object',
  properties: {
    type: { type: 'string', examples: ['about:blank'] },
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string' },
    issues: {
      type: 'array',
      items: {
        type: 'object',
        properties: {
          in: { type: 'string', description: 'The part of the request.', examples: ['body'] },
          pointer: { type: 'string', description: 'A JSON Pointer into that part.' },
          keyword: { type: 'string' },
          params: { type: 'object', additionalProperties: true },
          message: { type: 'string' },
        },
        required: ['in', 'pointer', 'keyword', 'params', 'message'],
      },
    },
    truncated: { const: true, description: 'Present when there are more issues than are listed.' },
  },
  required: ['type', 'title', 'status', 'detail', 'issues'],
} as const
