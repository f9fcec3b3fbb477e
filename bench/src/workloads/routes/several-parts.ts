import { uuid } from '../values.ts'
import { closedObject, object, oneOfTexts, type RouteKind, text } from './kind.ts'

const headers = { 'idempotency-key': uuid(9) }

export const severalParts: RouteKind = {
  schemas: {
    params: object({ article: { type: 'integer', minimum: 1 } }, ['article']),
    query: object({ notify: { type: 'boolean', default: true } }),
    headers: object({ 'idempotency-key': { type: 'string', format: 'uuid' } }, ['idempotency-key']),
    body: closedObject(
      {
        title: text(200),
        status: { ...oneOfTexts('draft', 'published'), default: 'draft' },
        tags: { type: 'array', maxItems: 10, uniqueItems: true, items: text(30) },
      },
      ['title'],
    ),
  },
  valid: [
    { params: { article: '17' }, headers, body: { title: 'On gates' } },
    { params: { article: '2048' }, query: 'notify=false', headers, body: { title: 'On posts', tags: ['oak', 'ash'] } },
    { params: { article: '5' }, headers, body: { title: 'On hinges', status: 'published', tags: ['iron'] } },
  ],
  invalid: [
    { params: { article: 'new' }, headers, body: { title: 'On gates' } },
    { params: { article: '2048' }, query: 'notify=later', body: { title: '' } },
    { params: { article: '5' }, headers, body: { title: 'On hinges', tags: ['iron', 'iron'] } },
  ],
}
