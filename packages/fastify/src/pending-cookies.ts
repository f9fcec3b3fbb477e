// @fastify/cookie keeps a reply's cookies in a map of its own until its onSend hook, so they are not among the headers
// that a mismatch removes. It has no public way to take one back.

import type { FastifyReply } from 'fastify'
import { symbolFinder } from './symbol-finder.ts'

const findKey = symbolFinder('fastify.reply.setCookies')

function pendingCookies(reply: FastifyReply): Map<string, unknown> | undefined {
  const key = 'setCookie' in reply ? findKey(reply) : undefined
  const cookies: unknown = key && Reflect.get(reply, key)
  return cookies instanceof Map ? cookies : undefined
}

/** Notes the cookies that are set so far, and gives the function that takes back all later ones. */
export function pinCookies(reply: FastifyReply): () => void {
  const earlier = [...(pendingCookies(reply) ?? [])]
  return () => {
    const cookies = pendingCookies(reply)
    cookies?.clear()
    for (const [name, cookie] of earlier) cookies?.set(name, cookie)
  }
}
