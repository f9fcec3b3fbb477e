// Routers, and one router's settings, disagree about which route a path belongs to: `/users/ME` is `/users/me` to one
// and `/users/:id` to another. A table does not know which router follows it, so it reads each path in all their ways.

import { type Key, parse, pathToRegexp, type Token, type TokenData } from 'path-to-regexp'
import { setOwn } from '../../base/json/values.ts'
import { decodeLeniently } from '../../base/support/decode-leniently.ts'
import { decodePath, trimSlash } from './paths.ts'

export type Params = Record<string, string>

/** Gives the decoded params of a path that matches. */
export type PathMatcher = (path: string) => Params | undefined

export interface RouterStyle {
  /** Whether a GET route also answers HEAD. */
  readonly getAnswersHead: boolean
  compile(pattern: string): PathMatcher
}

interface Settings {
  readonly sensitive: boolean
  /** Whether a trailing slash may be added. */
  readonly trailing: boolean
}

const SETTINGS: readonly Settings[] = [
  { sensitive: false, trailing: true },
  { sensitive: true, trailing: true },
  { sensitive: false, trailing: false },
  { sensitive: true, trailing: false },
]

/** The most usual comes first. */
export const ROUTER_STYLES: readonly RouterStyle[] = [
  ...SETTINGS.map(asKoaRouter),
  ...SETTINGS.map(asBetterRouter),
  decoded(),
]

function asKoaRouter(settings: Settings): RouterStyle {
  return { getAnswersHead: true, compile: (pattern) => matcher(pattern, settings) }
}

/** koa-better-router has path-to-regexp 1. Unless it is strict, that drops a pattern's trailing slash. */
function asBetterRouter({ sensitive, trailing }: Settings): RouterStyle {
  return {
    getAnswersHead: false,
    compile(pattern) {
      const keys: Key[] = []
      const source = olderSource(parse(trailing ? trimSlash(pattern) : pattern).tokens, keys)
      // A last param that may hold slashes matches a trailing one anyway. It is no part of the value.
      const end = trailing || /\.:\w+$/.test(pattern) ? '/?$' : '$'
      return matcherOf({ regexp: new RegExp(`^${source}${end}`, sensitive ? '' : 'i'), keys })
    },
  }
}

/** In path-to-regexp 1, a param after a dot ends at the next dot and may hold slashes: `/:a.:b/raw` matches `/x.y/z/raw`. */
function olderSource(tokens: readonly Token[], keys: Key[], textBefore = ''): string {
  const sources = tokens.map((token, index) => {
    const previous = tokens[index - 1]
    const before = previous === undefined ? textBefore : previous.type === 'text' ? previous.value : ''
    if (token.type === 'text') return escapeText(token.value)
    if (token.type === 'group') return `(?:${olderSource(token.tokens, keys, before)})?`
    const isLaterWildcard = before !== '' && keys.some(({ type }) => type === 'wildcard')
    keys.push(token)
    // Two wildcards that could both take the text between them would backtrack for long.
    if (token.type === 'wildcard') return isLaterWildcard ? `((?:(?!${escapeText(before)}).)+)` : '(.+)'
    if (before.endsWith('.')) return '([^.]+?)'
    if (before === '' || before.includes('/')) return '([^/]+?)'
    return `(${escapeText(before)}|(?:(?!${escapeText(before)})[^/])+?)`
  })
  return sources.join('')
}

function escapeText(text: string): string {
  return text.replace(/\W/g, '\\$&')
}

/** As a router does that decodes the path first, so that `/us%65rs` is `/users`. */
function decoded(): RouterStyle {
  return {
    getAnswersHead: true,
    compile(pattern) {
      const match = matcher(parse(trimSlash(pattern), { encodePath: decodePath }), {})
      return (path) => match(decodePath(path))
    },
  }
}

function matcher(pattern: string | TokenData, settings: Partial<Settings>): PathMatcher {
  return matcherOf(pathToRegexp(pattern, settings))
}

function matcherOf({ regexp, keys }: { regexp: RegExp; keys: readonly Key[] }): PathMatcher {
  return (path) => {
    const captures = regexp.exec(path)
    if (captures === null) return undefined
    const params: Params = {}
    for (const [index, { name }] of keys.entries()) {
      const text = captures[index + 1]
      if (text) setOwn(params, name, decodeLeniently(text))
    }
    return params
  }
}

/** A path of the pattern with no text of its own in the params: another pattern matches it only by being wider. */
export function typicalPath(pattern: string): string {
  const spell = (token: Token): string => {
    if (token.type === 'text') return token.value
    if (token.type === 'group') return token.tokens.map(spell).join('')
    return token.type === 'param' ? '\0' : '\0/\0'
  }
  return parse(pattern).tokens.map(spell).join('')
}
