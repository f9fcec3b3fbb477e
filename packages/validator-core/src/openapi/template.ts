import { member } from '../base/json/values.ts'
import { unusedName } from '../base/support/unused-name.ts'
import type { Layer, LayerPath, PathSyntax } from './layer.ts'
import type { OpenApiOptions } from './options.ts'
import { readTemplate, type Token, tokenize, type Variable } from './path-syntax.ts'

const SLOT = '{}'

/** One full path, with nothing optional in it. */
export interface Template {
  /** With `{}` for each variable. To OpenAPI, paths of the same outline are one path. */
  readonly outline: string
  readonly variables: readonly Variable[]
  /** Why the path cannot be written. The outline then only hints at it. */
  readonly error?: Error | undefined
}

const EMPTY: Template = { outline: '', variables: [] }

/** Every path that a layer stands for. */
export function templatesOf({ paths, syntax }: Layer, supplied: OpenApiOptions['paths'] = {}): Template[] {
  const levels = paths.map((alternatives) => alternatives.flatMap((path) => readPath(path, syntax, supplied)))
  return combine(levels, mount).map((template) => ({ ...template, outline: template.outline || '/' }))
}

/** Distinct names for the variables, as OpenAPI demands. */
export function variableNames({ variables }: Template): string[] {
  const names: string[] = []
  // Of two variables with one name the handler sees the last, so that one keeps it.
  for (const variable of variables.toReversed()) {
    const wanted = /^(?:\*|\d+)$/.test(variable.name) ? 'wildcard' : variable.name.replace(/[{}/]/g, '_')
    names.unshift(unusedName(wanted, (name) => names.includes(name)))
  }
  return names
}

export function writeTemplate({ outline }: Template, names: readonly string[]): string {
  let index = 0
  return outline.replaceAll(SLOT, () => `{${names[index++]}}`)
}

/**
 * If middleware on one path runs for every URL of a route: the key under which it sees each of the route's variables.
 * Otherwise nothing.
 */
export function align(outer: Template, route: Template, isPrefix: boolean): (string | undefined)[] | undefined {
  const outerSegments = segmentsOf(outer)
  const routeSegments = segmentsOf(route)
  const keys: (string | undefined)[] = []
  for (const [index, { outline, variables }] of outerSegments.entries()) {
    const segment = routeSegments[index]
    if (segment === undefined) return undefined
    const isSame = outline.toLowerCase() === segment.outline.toLowerCase()
    if (!isSame && outline !== SLOT) return undefined
    const fits = ({ constraint }: Variable, position: number): boolean =>
      constraint === undefined ||
      (isSame
        ? segment.variables[position]?.constraint === constraint
        : new RegExp(wholly(constraint)).test(segment.outline))
    if (!variables.every(fits)) return undefined
    if (index === outerSegments.length - 1 && variables.at(-1)?.isWildcard && outer.outline !== route.outline) {
      return keys
    }
    keys.push(...segment.variables.map((_, position) => (isSame ? variables[position]?.name : undefined)))
  }
  return isPrefix || outerSegments.length === routeSegments.length ? keys : undefined
}

/** A router's constraint as a JSON Schema pattern. */
export function wholly(constraint: string): string {
  return `^(?:${constraint.replace(/^\^|(?<!\\)\$$/g, '')})$`
}

function segmentsOf({ outline, variables }: Template): Template[] {
  const remaining = [...variables]
  return outline
    .split('/')
    .filter(Boolean)
    .map((segment) => ({ outline: segment, variables: remaining.splice(0, segment.split(SLOT).length - 1) }))
}

function readPath(path: LayerPath, syntax: PathSyntax, supplied: NonNullable<OpenApiOptions['paths']>): Template[] {
  if (path instanceof Error) return [{ outline: '/…', variables: [], error: path }]
  const given = member(supplied, String(path))
  if (given !== undefined) return [given].flat().flatMap((template) => expand(readTemplate(String(template))).map(root))
  const tokens = typeof path === 'string' ? tokenize(path, syntax) : undefined
  return (tokens === undefined ? [undefined] : expand(tokens)).map((template) =>
    // Text before the first slash matches no URL, but a wildcard there takes the slash in.
    template !== undefined && (/^\/|^$/.test(template.outline) || template.variables[0]?.isWildcard)
      ? root(template)
      : inexpressible(String(path)),
  )
}

function root(template: Template): Template {
  return { ...template, outline: template.outline.replace(/^(?=[^/])/, '/') }
}

function inexpressible(path: string): Template {
  const key = JSON.stringify(path)
  const error = new Error(
    `OpenAPI cannot express the path ${path}. Give its template in the options, as in paths: { ${key}: '/files/{name}' }, or leave it out with paths: { ${key}: [] }.`,
  )
  return root({ outline: path.replaceAll(SLOT, ''), variables: [], error })
}

function expand(tokens: readonly Token[]): Template[] {
  const choices = tokens.map((token): Template[] => {
    if (typeof token === 'string') return [{ outline: token.replace(/[{}?#\s]/g, encodeURIComponent), variables: [] }]
    return 'optional' in token ? [EMPTY, ...expand(token.optional)] : [{ outline: SLOT, variables: [token] }]
  })
  return combine(choices, concatenate)
}

/** Every way to take one choice from each list. */
function combine(lists: readonly Template[][], join: (head: Template, tail: Template) => Template): Template[] {
  return lists.reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => join(head, tail))), [EMPTY])
}

function concatenate(head: Template, tail: Template): Template {
  return {
    outline: head.outline + tail.outline,
    variables: [...head.variables, ...tail.variables],
    error: head.error ?? tail.error,
  }
}

function mount(base: Template, inner: Template): Template {
  return concatenate(
    { ...base, outline: base.outline.replace(/\/+$/, '') },
    inner.outline === '/' ? { ...inner, outline: '' } : inner,
  )
}
