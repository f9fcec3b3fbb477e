import type { ResponseCheck } from '@gatepost/validator-core/adapter'
import type { Context, Next } from 'koa'

/** Runs the rest of the chain, and checks the body that it leaves. */
export async function checkResponse(check: ResponseCheck, ctx: Context, next: Next): Promise<void> {
  await next()
  const { body } = ctx
  if (body === undefined || body === null || ctx.respond === false) return
  const error = await check({ body })
  if (error === undefined) return
  // Error middleware that sets only a status would otherwise send the refused body.
  ctx.body = undefined
  ctx.status = 500
  throw error
}
