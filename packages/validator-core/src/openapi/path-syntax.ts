import { type Token as ParsedToken, parse } from 'path-to-regexp'
import type { PathSyntax } from './layer.ts'

export interface Variable {
  /** Its key among the request's params. */
  readonly name: string
  /** It may span several segments. */
  readonly isWildcard: boolean
  /** The regular expression that the router holds it to. */
  readonly constraint?: string | undefined
}

/** Literal text, a variable, or tokens that may be left out. */
export type Token = string | Variable | { readonly optional: readonly Token[] }

/** A path's tokens, or nothing if it uses more of regular expressions than a template can say. */
export function tokenize(path: string, syntax: PathSyntax): Token[] | undefined {
  if (syntax === 'find-my-way') return readFindMyWay(path)
  if (syntax === 'path-to-regexp-0.1') return readOlderSyntax(path)
  try {
    return parse(path).tokens.map(fromParsed)
  } catch {
    // The router took this path, so it has a version before 8, which reserves the older modifiers.
    return readOlderSyntax(path)
  }
}

/** The tokens of an OpenAPI template, such as `/users/{id}`. */
export function readTemplate(template: string): Token[] {
  return template.split(/\{(.+?)\}/).map((text, index) => (index % 2 === 0 ? text : { name: text, isWildcard: false }))
}

function fromParsed(token: ParsedToken): Token {
  if (token.type === 'text') return token.value
  if (token.type === 'group') return { optional: token.tokens.map(fromParsed) }
  return { name: token.name, isWildcard: token.type === 'wildcard' }
}

const OLDER_TOKEN =
  /(?<lead>[/.]?):(?<name>\w+)(?:\((?<constraint>[^()]*)\))?(?<modifiers>[*+]?\??)|(?<star>\*|\(\.\*\))|\\(?<escaped>\W)|[^\\?+()[\]{}|^$]/gy

function readOlderSyntax(path: string): Token[] | undefined {
  const matches = [...path.matchAll(OLDER_TOKEN)]
  if (matches.map(([text]) => text).join('') !== path) return undefined
  let unnamed = 0
  return matches.flatMap(({ 0: text, groups = {} }): Token[] => {
    const { lead = '', name, constraint, modifiers = '', star, escaped } = groups
    if (star !== undefined) return [{ name: String(unnamed++), isWildcard: true }]
    if (name === undefined) return [escaped ?? text]
    const isWildcard = /[*+]/.test(modifiers) || /^(?:\.?\*|\.\+)$/.test(constraint ?? '')
    const tokens = [lead, { name, isWildcard, constraint: isWildcard ? undefined : constraint }]
    return modifiers.endsWith('?') ? [{ optional: tokens }] : tokens
  })
}

function readFindMyWay(path: string): Token[] {
  const [, before, optional, after = ''] = /^(.*)(\/:[^/()]*)\?(\/?)$/.exec(path) ?? []
  if (before !== undefined && optional !== undefined) {
    return [...readFindMyWay(before), { optional: readFindMyWay(optional) }, after]
  }

  const tokens: Token[] = []
  for (let rest = path; rest !== ''; ) {
    const [text = '', name] = /^(?:::|:([^/(.-]*)|.)/s.exec(rest) ?? []
    const group = name === undefined ? '' : leadingGroup(rest.slice(text.length))
    if (name !== undefined) tokens.push({ name, isWildcard: false, constraint: group.slice(1, -1) || undefined })
    else if (text === '*') tokens.push({ name: '*', isWildcard: true })
    else tokens.push(text === '%' ? '%25' : text.charAt(0))
    rest = rest.slice(text.length + group.length)
  }
  return tokens
}

/** The parenthesised text at the start, with any parentheses nested in it. */
function leadingGroup(text: string): string {
  if (!text.startsWith('(')) return ''
  let depth = 0
  for (const { 0: mark, index } of text.matchAll(/\\.|[()]/g)) {
    if (mark === '(') depth++
    else if (mark === ')' && --depth === 0) return text.slice(0, index + 1)
  }
  return text
}
