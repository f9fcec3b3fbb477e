import type { Route } from './routes.ts'

// Every name carries the route's number, so the compiler cannot reuse one route's types for the next.
const spec = (n: number): string => `{
  params: { properties: { id${n}: { type: 'integer' } }, required: ['id${n}'] },
  query: { properties: { limit${n}: { type: 'integer', default: 20 }, sort${n}: { enum: ['up', 'down'] } } },
  body: {
    type: 'object',
    properties: {
      at${n}: { type: 'string', format: 'date-time', decode: 'date' },
      tree${n}: { $ref: '#/$defs/node${n}' },
      payment${n}: {
        type: 'object',
        required: ['kind'],
        oneOf: [
          { properties: { kind: { const: 'card' }, digits${n}: { type: 'string' } }, required: ['digits${n}'] },
          { properties: { kind: { const: 'cash' }, change${n}: { type: 'number', nullable: true } } },
        ],
      },
    },
    required: ['at${n}', 'tree${n}', 'payment${n}'],
    $defs: {
      node${n}: {
        type: 'object',
        properties: { name: { type: 'string' }, children: { type: 'array', items: { $ref: '#/$defs/node${n}' } } },
      },
    },
  },
}`

/** A route whose body has a conversion, a recursive reference and a tagged union. */
export function composedRoute(n: number): Route {
  const reads = [
    `params.id${n} satisfies number`,
    `query.limit${n} satisfies number`,
    `body.at${n} satisfies Date`,
    `body.tree${n}.children?.[0]?.children?.[0]?.name satisfies string | undefined`,
    `if (body.payment${n}.kind === 'card') body.payment${n}.digits${n} satisfies string`,
  ]
  return { spec: spec(n), reads }
}
