// Koa's form parsers nest names with dots. A browser's `dirname` sends `a=hi&a.dir=ltr`, of which they make
// `{ a: ['hi', { dir: 'ltr' }] }`. Express and Fastify give `{ a: 'hi', 'a.dir': 'ltr' }`, and so does this.

import type { Request } from 'koa'

type Fields = Record<string, unknown>

const FORM = /^application\/x-www-form-urlencoded/i

export function withDottedNames(body: unknown, request: Request): unknown {
  if (!FORM.test(request.req?.headers['content-type'] ?? '') || !isFields(body) || !hasMixedList(body)) return body
  const text: unknown = Reflect.get(request, 'rawBody')
  // koa-body keeps no text, so `a[dir]` cannot be told from `a.dir` there.
  const sentNames = typeof text === 'string' ? new Set(new URLSearchParams(text).keys()) : undefined
  const dotted: [string, unknown][] = []

  function separate(value: unknown, name: string): unknown {
    if (isFields(value)) {
      const prefix = name === '' ? '' : `${name}.`
      return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, separate(child, prefix + key)]))
    }
    if (!isMixedList(value)) return value
    const nested = value.filter(isFields).flatMap((fields) => Object.entries(fields))
    if (sentNames !== undefined && !nested.every(([key]) => sentNames.has(`${name}.${key}`))) return value
    for (const [key, child] of nested) dotted.push([`${name}.${key}`, child])
    const texts = value.filter((item) => !isFields(item))
    return texts.length === 1 ? texts[0] : texts
  }
  return { ...(separate(body, '') as Fields), ...Object.fromEntries(dotted) }
}

function hasMixedList(fields: Fields): boolean {
  return Object.values(fields).some((value) => isMixedList(value) || (isFields(value) && hasMixedList(value)))
}

function isMixedList(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some(isFields) && value.some((item) => typeof item === 'string')
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
}
