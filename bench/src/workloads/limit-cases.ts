import { nearMisses } from './near-misses.ts'
import { record, recordsSchema } from './payloads.ts'
import { type Parts, parseQuery, type RouteSchemas, type Schema } from './route.ts'
import { times } from './values.ts'

/** What the validator answered. `keywords` are those of its issues. */
export interface Answer {
  ok: boolean
  value?: Parts
  keywords: string[]
  truncated: boolean
}

export interface LimitCase {
  schemas: RouteSchemas
  request: Parts
  /** Ask `is` about the body, rather than validate the request. */
  verdictOnly?: boolean
  isRight(answer: Answer): boolean
}

type Expectation = LimitCase['isRight']

const accepted: Expectation = ({ ok }) => ok
const refused: Expectation = ({ ok }) => !ok

function oneIssue(...allowed: string[]): Expectation {
  return ({ keywords }) => keywords.length === 1 && keywords.every((keyword) => allowed.includes(keyword))
}

function handsOnQuery(expected: unknown): Expectation {
  return ({ value }) => JSON.stringify(value?.query) === JSON.stringify(expected)
}

function body(schema: Schema, json: string, isRight: Expectation): LimitCase {
  return { schemas: { body: schema }, request: { body: JSON.parse(json) }, isRight }
}

function text(constraint: Schema, value: string, isRight: Expectation): LimitCase {
  const schema = { type: 'object', properties: { value: { type: 'string', ...constraint } } }
  return body(schema, JSON.stringify({ value }), isRight)
}

function query(schema: Schema, queryString: string, isRight: Expectation): LimitCase {
  return { schemas: { query: { type: 'object', ...schema } }, request: { query: parseQuery(queryString) }, isRight }
}

const deepArray = '['.repeat(50_000) + ']'.repeat(50_000)

// Both object branches fit at every level, so trying each in turn takes 2^60 steps.
const link = { $ref: '#/$defs/link' }
const ambiguousUnion: Schema = {
  type: 'object',
  properties: { next: link },
  $defs: {
    link: {
      anyOf: [
        { type: 'object', required: ['next'], properties: { next: link, left: { type: 'string' } } },
        { type: 'object', required: ['next'], properties: { next: link, right: { type: 'string' } } },
        { type: 'integer' },
      ],
    },
  },
}

function chain(leaf: unknown): string {
  return '{"next":'.repeat(60) + JSON.stringify(leaf) + '}'.repeat(60)
}

function decodedChain(leaf: string, isRight: Expectation): LimitCase {
  return { schemas: { query: ambiguousUnion }, request: { query: JSON.parse(chain(leaf)) }, isRight }
}

const integers: Schema = { type: 'object', additionalProperties: { type: 'integer' } }
const manyKeys = (): Record<string, number> => Object.fromEntries(times(10_000, (index) => [`key${index}`, index]))

/** Functions, so that a process holds the input of its own case only. */
export const limitCases: Record<string, () => LimitCase> = {
  'size/unique-objects': () =>
    body({ type: 'array', uniqueItems: true }, JSON.stringify(times(50_000, record)), accepted),
  'size/wrong-items': () =>
    body(
      { type: 'array', items: { type: 'string' } },
      JSON.stringify(times(500_000, Number)),
      ({ truncated }) => truncated,
    ),
  'size/valid-records': () => body(recordsSchema, JSON.stringify(times(100_000, record)), accepted),

  'nesting/recursive-schema': () => body({ type: 'array', items: { $ref: '#' } }, deepArray, oneIssue('depth')),
  'nesting/unique-items': () =>
    body({ type: 'array', uniqueItems: true }, `[${deepArray},${deepArray}]`, oneIssue('depth', 'uniqueItems')),
  'nesting/const': () => body({ const: [[[1]]] }, deepArray, oneIssue('depth', 'const')),
  'nesting/enum': () => body({ enum: [[[[1]]], [[2]], 'none'] }, deepArray, oneIssue('depth', 'enum')),

  'union/verdict': () => ({ ...body(ambiguousUnion, chain('x'), refused), verdictOnly: true }),
  'union/decoding': () => decodedChain('7', handsOnQuery(JSON.parse(chain(7)))),
  'union/failed-decoding': () => decodedChain('x', refused),
  'union/explaining': () => body(ambiguousUnion, chain('x'), ({ keywords }) => keywords.length > 0),

  'pattern/exponential': () =>
    text({ pattern: '^([a-zA-Z0-9]+\\s?)*$' }, `${'a'.repeat(10_000)}!`, oneIssue('pattern')),
  'pattern/quadratic': () => text({ pattern: '\\s+$' }, `${' '.repeat(100_000)}!`, oneIssue('pattern')),

  'query/huge-index': () =>
    query(
      { required: ['n'], properties: { n: { type: 'array', items: { type: 'integer' } } } },
      'n[5000000]=1',
      (answer) => refused(answer) || handsOnQuery({ n: [1] })(answer),
    ),
  'query/deep-brackets': () =>
    query({ properties: { a: { $ref: '#' } }, additionalProperties: false }, `a${'[a]'.repeat(50_000)}=1`, refused),
  'query/many-keys': () =>
    query(integers, times(10_000, (index) => `key${index}=${index}`).join('&'), handsOnQuery(manyKeys())),
  'query/many-bracketed-keys': () =>
    query(
      { properties: { filter: integers } },
      times(10_000, (index) => `filter[key${index}]=${index}`).join('&'),
      handsOnQuery({ filter: manyKeys() }),
    ),

  ...Object.fromEntries(
    Object.entries(nearMisses).map(([format, nearMiss]) => [
      `format/${format}`,
      () => text({ format }, nearMiss(), oneIssue('format')),
    ]),
  ),
}
