import type { Schema } from './route.ts'
import { dateTime, email, pick, times } from './values.ts'

const recordProperties = {
  id: { type: 'integer', minimum: 0 },
  name: { type: 'string', minLength: 1, maxLength: 60 },
  email: { type: 'string', format: 'email' },
  seenAt: { type: 'string', format: 'date-time' },
  role: { type: 'string', enum: ['reader', 'editor', 'owner'] },
}

function listOfRecords(properties: Schema): Schema {
  return { type: 'array', items: { type: 'object', required: ['id', 'name'], additionalProperties: false, properties } }
}

export const recordsSchema: Schema = listOfRecords(recordProperties)

export function record(index: number): object {
  const role = pick(['reader', 'editor', 'owner'], index)
  return { id: index, name: `Account ${index}`, email: email(index), seenAt: dateTime(index), role }
}

function tagged(kind: string, properties: Schema): Schema {
  return {
    type: 'object',
    required: ['kind', ...Object.keys(properties)],
    properties: { kind: { const: kind }, ...properties },
  }
}

export const expressionSchema: Schema = {
  oneOf: [
    tagged('all', { terms: { type: 'array', items: { $ref: '#' } } }),
    tagged('any', { terms: { type: 'array', items: { $ref: '#' } } }),
    tagged('equals', { field: { type: 'string' }, value: { type: 'number' } }),
  ],
}

/** A balanced tree with this many leaves. */
export function expression(leaves: number): object {
  if (leaves === 1) return { kind: 'equals', field: 'total', value: 12.5 }
  const half = leaves >> 1
  return { kind: pick(['all', 'any'], leaves), terms: [expression(half), expression(leaves - half)] }
}

export interface Payload {
  schema: Schema
  /** The smaller of the two sizes that are compared, in `unit`s. */
  size: number
  unit: string
  make(size: number): unknown
}

export const payloads = {
  records: { schema: recordsSchema, size: 3000, unit: 'records', make: (size) => times(size, record) },
  defaults: {
    schema: listOfRecords({
      ...recordProperties,
      active: { type: 'boolean', default: true },
      labels: { type: 'array', default: [] },
    }),
    size: 3000,
    unit: 'records',
    make: (size) => times(size, record),
  },
  'unique-items': {
    schema: { type: 'array', uniqueItems: true },
    size: 3000,
    unit: 'records',
    make: (size) => times(size, record),
  },
  'recursive-union': { schema: expressionSchema, size: 3000, unit: 'leaves', make: expression },
  'long-strings': {
    schema: {
      type: 'object',
      properties: {
        text: { type: 'string', maxLength: 2_000_000, pattern: '^[^<>]*$' },
        link: { type: 'string', format: 'uri' },
      },
    },
    size: 100_000,
    unit: 'characters',
    make: (size) => ({
      text: 'Grüße 🙂. '.repeat(size / 10),
      link: `https://example.com${'/directory'.repeat(size / 10)}`,
    }),
  },
} satisfies Record<string, Payload>

export type PayloadName = keyof typeof payloads
