// Routers, and one router's settings, disagree about which route a path belongs to: `/users/ME` is `/users/me` to one
// and `/users/:id` to another. A table does not know which router follows it, so it reads each path in all their ways.

import { parse, pathToRegexp, type Token, type TokenData } from 'path-to-regexp'
import { setOwn } from '../../base/json/values.ts'
import { decodeLeniently } from '../../base/support/decode-leniently.ts'
import { decodePath, trimSlash } from './paths.ts'

export type Params = Record<string, string>

/** Gives the decoded params of a path that matches. */
export type PathMatcher = (path: string) => Params | undefined

export interface Reading {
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
export const READINGS: readonly Reading[] = [...SETTINGS.map(asKoaRouter), ...SETTINGS.map(asBetterRouter), decoded()]

function asKoaRouter(settings: Settings): Reading {
  return { getAnswersHead: true, compile: (pattern) => matcher(pattern, settings) }
}

/** Unless it is strict, koa-better-router drops a pattern's trailing slash. It also lets a param after a dot hold slashes. */
function asBetterRouter(settings: Settings): Reading {
  return {
    getAnswersHead: false,
    compile(pattern) {
      const match = matcher(settings.trailing ? trimSlash(pattern) : pattern, settings)
      if (!/\.:\w+\/?$/.test(pattern)) return match
      return (path) => match(path) ?? match(escapeSlashesAfterDot(path))
    },
  }
}

function escapeSlashesAfterDot(path: string): string {
  const start = path.lastIndexOf('.') + 1
  const rest = path.slice(start)
  return start === 0 ? path : path.slice(0, start) + (trimSlash(rest) || rest).replaceAll('/', '%2F')
}

/** As a router does that decodes the path first, so that `/us%65rs` is `/users`. */
function decoded(): Reading {
  return {
    getAnswersHead: true,
    compile(pattern) {
      const match = matcher(parse(trimSlash(pattern), { encodePath: decodePath }), {})
      return (path) => match(decodePath(path))
    },
  }
}

function matcher(pattern: string | TokenData, settings: Partial<Settings>): PathMatcher {
  const { regexp, keys } = pathToRegexp(pattern, settings)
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
