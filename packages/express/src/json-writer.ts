// How `res.json` and `res.jsonp` write a value, for when Gatepost sends other JSON than they have written.

import type { Response } from 'express'

const JSONP_OPENING = '/**/'

const stockWriters = new WeakMap<object, boolean>()

/**
 * Whether a function is Express's own `json` or `jsonp`. One that an app has put in its place may write anything, such
 * as an envelope around the value. Express marks its own in no way, but only they read this setting.
 */
export function isStockWriter(write: object): boolean {
  let isStock = stockWriters.get(write)
  if (isStock === undefined) {
    isStock = String(write).includes('json replacer')
    stockWriters.set(write, isStock)
  }
  return isStock
}

/** JSONP is the JSON inside a call, whose name has no parentheses. */
export function jsonIn(written: unknown): unknown {
  return isCall(written) ? written.slice(written.indexOf('(') + 1, -2) : written
}

/** What was written, with other JSON in it, which is indented and escaped as the app asks. */
export function withJson(res: Response, written: unknown, json: string): string {
  const spaces = res.app?.get('json spaces')
  const value = spaces ? JSON.parse(json) : undefined
  // Text that does not survive parsing has long numbers, whose digits count for more than its layout.
  const indented = spaces && JSON.stringify(value) === json ? JSON.stringify(value, undefined, spaces) : json
  const text = res.app?.get('json escape') ? indented.replace(/[<>&]/g, escapeCharacter) : indented
  if (!isCall(written)) return text
  return `${written.slice(0, written.indexOf('(') + 1)}${text.replace(/[\u2028\u2029]/g, escapeCharacter)});`
}

function isCall(written: unknown): written is string {
  return typeof written === 'string' && written.startsWith(JSONP_OPENING)
}

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}
