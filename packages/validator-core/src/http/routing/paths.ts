import { decodeLeniently } from '../../base/support/decode-leniently.ts'

/** Without a trailing slash, so the root is the empty string. */
export function trimSlash(path: string): string {
  return path.endsWith('/') ? path.slice(0, -1) : path
}

/** As routers join them: a prefix's own root is the prefix. */
export function joinPaths(prefix: string, path: string): string {
  return trimSlash(prefix) + (path === '/' ? '' : path) || '/'
}

/** A router joins the prefix `/api/` and the path `/users` to `/api//users`. */
export function collapseSlashes(path: string): string {
  return path.replace(/\/{2,}/g, '/')
}

/** Decodes all but `%2F` and `%25`, so that the path keeps its segments and no param is decoded twice. */
export function decodePath(path: string): string {
  return path.replace(/(?:%(?!2f|25)[\da-f]{2})+/gi, decodeLeniently)
}
