import type { Route } from './routes.ts'

const sharedCount = 20

const shared = (n: number): string => `{
  $id: 'address${n}',
  type: 'object',
  properties: { id: { type: 'integer', readOnly: true }, city${n}: { type: 'string' } },
  required: ['id', 'city${n}'],
}`

export const resourceOptions = `{
  readOnly: 'strip',
  filterResponses: true,
  schemas: [${Array.from({ length: sharedCount }, (_, n) => shared(n)).join(', ')}],
}`

const resource = (n: number): string => `const resource${n} = {
  type: 'object',
  properties: {
    id: { type: 'integer', readOnly: true },
    name${n}: { type: 'string' },
    role${n}: { enum: ['guest', 'admin'], default: 'guest' },
    note${n}: { type: 'string', nullable: true },
    secret${n}: { type: 'string', writeOnly: true },
    home${n}: { $ref: 'address${n % sharedCount}' },
  },
  required: ['id', 'name${n}', 'home${n}'],
} as const`

/** One of four routes that share a resource's schema: whole, and derived in three ways. */
export function resourceRoute(n: number): Route {
  const r = Math.floor(n / 4)
  const bodies = [
    `resource${r}`,
    `partial(resource${r}, { schemas: options.schemas })`,
    `pick(resource${r}, ['name${r}', 'home${r}'], { schemas: options.schemas })`,
    `omit(resource${r}, ['role${r}'], { schemas: options.schemas })`,
  ]
  const params = `{ properties: { id${n}: { type: 'integer' } }, required: ['id${n}'] }`
  const query = `{ properties: { dry${n}: { type: 'boolean', default: false } } }`
  return {
    declarations: n % 4 === 0 ? resource(r) : '',
    spec: `{ params: ${params}, query: ${query}, body: ${bodies[n % 4]}, responses: { 200: resource${r} } }`,
    reads: [
      `params.id${n} satisfies number`,
      `query.dry${n} satisfies boolean`,
      `body.name${r} satisfies string | undefined`,
      `body.home${r}?.city${r % sharedCount} satisfies string | undefined`,
    ],
  }
}
