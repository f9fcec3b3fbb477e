import { pinResponse, type ResponseCheck, warnIfBypassed } from '@gatepost/validator-core/adapter'
import type { Context, Next } from 'koa'

/** Runs the rest of the chain, and checks the body that it leaves. */
export async function checkResponse(check: ResponseCheck, ctx: Context, next: Next): Promise<void> {
  await next()
  warnIfBypassed(ctx.res, check)
  const { body } = ctx
  if (body === undefined || body === null || ctx.respond === false) return
  const verdict = check({ body })
  const restore = verdict instanceof Promise ? pinBody(ctx) : undefined
  const error = restore === undefined ? verdict : await verdict
  if (error === undefined) return restore?.()
  // Error middleware that sets only a status would otherwise send the refused body.
  ctx.body = undefined
  ctx.status = 500
  throw error
}

/** Koa serializes the body last of all. While a check waits, it may be replaced, or changed by whoever shares it. */
function pinBody(ctx: Context): () => void {
  const { body, status } = ctx
  const restoreHead = pinResponse(ctx.res)
  const text = typeof body === 'string' || ArrayBuffer.isView(body) ? undefined : JSON.stringify(body)
  return () => {
    const checked = text === undefined || JSON.stringify(body) === text ? body : JSON.parse(text)
    if (ctx.body !== checked) ctx.body = checked
    // Koa's setter also sets the status's phrase.
    if (ctx.status !== status) ctx.status = status
    restoreHead()
  }
}
