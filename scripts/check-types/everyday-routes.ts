import type { Route } from './routes.ts'

/** A schema as source text, with code that reads a value of it and says what type that has. */
interface Sample {
  schema: string
  reads(value: string): string[]
}

const scalar = (schema: string, type: string): Sample => ({
  schema,
  reads: (value) => [`${value} satisfies ${type} | undefined`],
})

const scalars = (n: number): Sample[] => [
  scalar(`{ type: 'string', minLength: 1, maxLength: ${n + 10} }`, 'string'),
  scalar(`{ type: 'integer', minimum: 0, default: ${n} }`, 'number'),
  scalar(`{ enum: ['new${n}', 'paid${n}', 'sent${n}'] }`, `'new${n}' | 'paid${n}' | 'sent${n}'`),
  scalar("{ type: 'boolean', default: false }", 'boolean'),
  scalar("{ type: 'string', format: 'email', description: 'Where to write' }", 'string'),
  scalar(`{ type: 'string', enum: ['up${n}', 'down${n}'], default: 'up${n}' }`, `'up${n}' | 'down${n}'`),
  scalar("{ type: ['number', 'null'] }", 'number | null'),
]

const list = (item: Sample): Sample => ({
  schema: `{ type: 'array', items: ${item.schema}, maxItems: 100 }`,
  reads: (value) => item.reads(`${value}?.[0]`),
})

/** Every other property is required. Each name carries the route's number, so that no two routes share a type. */
function object(n: number, members: Sample[]): Sample {
  const nameOf = (index: number): string => `field${n}x${index}`
  const properties = members.map(({ schema }, index) => `${nameOf(index)}: ${schema}`)
  const required = members.flatMap((_, index) => (index % 2 === 0 ? [`'${nameOf(index)}'`] : []))
  const closed = n % 2 === 0 ? ', additionalProperties: false' : ''
  return {
    schema: `{ type: 'object', properties: { ${properties.join(', ')} }, required: [${required.join(', ')}]${closed} }`,
    reads: (value) => members.flatMap((member, index) => member.reads(`${value}?.${nameOf(index)}`)),
  }
}

/** An everyday route: nested objects, lists, enums and defaults, in a mix that changes with `n`. All of it is read. */
export function everydayRoute(n: number): Route {
  const all = scalars(n)
  const some = (skip: number, count: number): Sample[] =>
    [...all, ...all].slice((n + skip) % all.length).slice(0, count)
  const params = object(n, some(0, 1))
  const query = object(n, some(1, 3))
  const nested = [object(n, some(3, 3)), list(object(n, some(4, 2))), ...some(5, 1).map(list)]
  const body = object(n, [...some(2, 3 + (n % 3)), ...nested])
  const responses = `{ 200: ${object(n, some(6, 4)).schema}, 404: ${object(n, some(0, 1)).schema} }`
  return {
    spec: `{ params: ${params.schema}, query: ${query.schema}, body: ${body.schema}, responses: ${responses} }`,
    reads: [...params.reads('params'), ...query.reads('query'), ...body.reads('body')],
  }
}
