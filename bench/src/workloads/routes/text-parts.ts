import { formType } from '../route.ts'
import { uuid } from '../values.ts'
import { bodies, closedObject, object, oneOfTexts, queries, type RouteKind, text } from './kind.ts'

type Fields = Record<string, unknown>

const page = { type: 'integer', minimum: 1, default: 1 }

export const pagination: RouteKind = {
  schemas: {
    query: object({
      page,
      perPage: { type: 'integer', minimum: 1, maximum: 100, default: 20 },
      sort: { ...oneOfTexts('name', 'created', 'price'), default: 'created' },
      archived: { type: 'boolean', default: false },
      search: text(80),
    }),
  },
  valid: queries(
    'page=2',
    'page=14&perPage=50&sort=price',
    'search=green+tea&archived=true',
    'sort=name&perPage=10&page=3&utm_source=newsletter',
    '',
  ),
  invalid: queries('page=0', 'page=two&perPage=500', 'sort=colour&search=mug', 'perPage=2.5&archived=maybe'),
}

export const blankFields: RouteKind = {
  schemas: {
    query: object({
      city: text(60),
      minPrice: { type: 'number', minimum: 0 },
      maxPrice: { type: 'number', minimum: 0 },
      rooms: { type: 'integer', minimum: 1, default: 1 },
      from: { type: 'string', format: 'date' },
    }),
  },
  ajv: {
    before(request) {
      const query = request.query as Fields
      const filled: Fields = {}
      for (const name in query) if (query[name] !== '') filled[name] = query[name]
      request.query = filled
    },
  },
  valid: queries(
    'city=Leeds&minPrice=&maxPrice=&rooms=&from=',
    'city=&minPrice=40&maxPrice=120.5&rooms=2&from=',
    'city=Porto&minPrice=&maxPrice=90&rooms=&from=2025-06-01',
    'city=Graz&minPrice=10&maxPrice=75&rooms=3&from=2025-09-14',
  ),
  invalid: queries(
    'city=Leeds&minPrice=-5&maxPrice=&rooms=&from=',
    'city=&minPrice=&maxPrice=cheap&rooms=0&from=',
    'city=Porto&minPrice=&maxPrice=&rooms=&from=tomorrow',
  ),
}

export const brackets: RouteKind = {
  schemas: {
    query: object({
      filter: object({ status: oneOfTexts('open', 'closed'), owner: { type: 'integer' }, label: text(30) }),
      page: object({ number: page, size: { type: 'integer', maximum: 100 } }),
      include: oneOfTexts('author', 'comments'),
    }),
  },
  ajv: {
    before(request) {
      const query = request.query as Fields
      const nested: Fields = {}
      for (const key in query) {
        const open = key.indexOf('[')
        const name = open < 0 ? key : key.slice(0, open)
        if (name === '__proto__') continue
        if (open < 0) nested[name] = query[key]
        else {
          if (!Object.hasOwn(nested, name)) nested[name] = {}
          const members = nested[name] as Fields
          members[key.slice(open + 1, -1)] = query[key]
        }
      }
      request.query = nested
    },
  },
  valid: queries(
    'filter[status]=open&page[size]=25',
    'filter[owner]=42&filter[label]=bug&page[number]=3&page[size]=10',
    'page[number]=2&include=author',
    'filter[status]=closed&filter[owner]=7&include=comments',
  ),
  invalid: queries('filter[status]=lost&page[size]=25', 'filter[owner]=me&page[size]=1000', 'page[number]=0'),
}

export const commaLists: RouteKind = {
  schemas: {
    query: object({
      ids: { type: 'array', maxItems: 20, items: { type: 'integer', minimum: 1 } },
      fields: { type: 'array', items: oneOfTexts('id', 'name', 'price', 'stock') },
    }),
  },
  ajv: {
    before(request) {
      const query = request.query as Fields
      if (typeof query.ids === 'string') query.ids = query.ids.split(',')
      if (typeof query.fields === 'string') query.fields = query.fields.split(',')
    },
  },
  valid: queries('ids=4,8,15,16,23,42', 'ids=1001&fields=id,name', 'fields=name,price,stock&ids=7,9', 'ids=3&ids=5'),
  invalid: queries('ids=4,0,15', 'ids=1,2&fields=id,secret', 'ids=one,two'),
}

export const pathParams: RouteKind = {
  schemas: {
    params: object(
      {
        team: { type: 'string', pattern: '^[a-z][a-z0-9-]{1,38}$' },
        project: { type: 'integer', minimum: 1 },
        build: { type: 'string', format: 'uuid' },
      },
      ['team', 'project', 'build'],
    ),
  },
  valid: ['core', 'design-systems', 'ops2', 'mobile'].map((team, index) => ({
    params: { team, project: `${7 + index * 331}`, build: uuid(index) },
  })),
  invalid: [
    { params: { team: 'Core', project: '7', build: uuid(1) } },
    { params: { team: 'ops', project: 'latest', build: uuid(2) } },
    { params: { team: 'mobile', project: '0', build: '12345' } },
  ],
}

const authorization = 'Bearer c2FtcGxlLXRva2VuLWZvci1hLWJlbmNobWFyaw'

export const headers: RouteKind = {
  schemas: {
    headers: object(
      {
        authorization: { type: 'string', pattern: '^Bearer [\\w.-]+$' },
        'x-request-id': { type: 'string', format: 'uuid' },
        'x-api-version': { type: 'integer', minimum: 1, maximum: 3, default: 1 },
        'x-dry-run': { type: 'boolean' },
      },
      ['authorization'],
    ),
  },
  valid: [
    { headers: { authorization } },
    { headers: { authorization, 'x-request-id': uuid(3), 'x-api-version': '2' } },
    { headers: { 'x-forwarded-for': '192.0.2.7', 'x-request-id': uuid(4), authorization } },
    { headers: { authorization, 'x-api-version': '3', 'x-dry-run': 'true' } },
  ],
  invalid: [
    { headers: { 'x-request-id': uuid(5) } },
    { headers: { authorization: 'Basic YTpi', 'x-api-version': '9' } },
    { headers: { authorization, 'x-request-id': 'request-1' } },
  ],
}

const session = `session=${'5f3a9c01'.repeat(4)}`

export const cookies: RouteKind = {
  schemas: {
    cookies: object(
      {
        session: { type: 'string', pattern: '^[0-9a-f]{32}$' },
        visits: { type: 'integer', minimum: 0, default: 0 },
        theme: { ...oneOfTexts('light', 'dark'), default: 'light' },
        consent: { type: 'boolean' },
      },
      ['session'],
    ),
  },
  valid: [
    session,
    `${session}; visits=12; theme=dark`,
    `_ga=GA1.2.1187.1700; consent=true; ${session}`,
    `visits=3; ${session}; consent=false; basket=b81`,
  ].map((cookie) => ({ headers: { cookie } })),
  invalid: ['visits=2', 'session=expired; theme=dark', `${session}; visits=many; theme=blue`].map((cookie) => ({
    headers: { cookie },
  })),
}

export const form: RouteKind = {
  contentType: formType,
  schemas: {
    body: closedObject(
      {
        name: text(100),
        email: { type: 'string', format: 'email' },
        age: { type: 'integer', minimum: 16 },
        topics: { type: 'array', items: oneOfTexts('news', 'offers', 'events') },
        newsletter: { type: 'boolean', default: false },
        comment: { type: 'string', maxLength: 500 },
      },
      ['name', 'email'],
    ),
  },
  valid: bodies(
    'name=Ada+Lovelace&email=ada%40example.com&age=36&comment=',
    'name=Grace&email=grace%40example.org&age=45&topics=news&topics=events&newsletter=true&comment=',
    'name=Alan&email=alan%40example.com&age=41&topics=offers&comment=Please+ring+after+six',
    'name=Edsger&email=ewd%40example.net',
  ),
  invalid: bodies(
    'name=Ada&email=ada&age=36&comment=',
    'email=grace%40example.org&age=12&topics=news',
    'name=Alan&email=alan%40example.com&topics=news&topics=gossip&admin=true',
  ),
}
