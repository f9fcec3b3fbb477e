import {
  pinResponse,
  type Replacement,
  type ResponseCheck,
  relabel,
  warnIfBypassed,
} from '@gatepost/validator-core/adapter'
import type { Context, Next } from 'koa'
import { ANOTHER_ROUTE_ANSWERED } from './another-route.ts'

/** Runs the rest of the chain, and checks the body that it leaves. */
export async function checkResponse(check: ResponseCheck, filters: boolean, ctx: Context, next: Next): Promise<void> {
  try {
    await next()
  } catch (thrown) {
    // Error middleware that sets no body of its own would send the handler's.
    if (filters && thrown !== ANOTHER_ROUTE_ANSWERED) {
      await checkBody(check, filters, ctx)
      filterErrorResponse(check, ctx.res)
    }
    throw thrown
  }
  const verdict = checkBody(check, filters, ctx)
  warnIfBypassed(ctx.res, check)
  const error = verdict instanceof Promise ? await verdict : verdict
  if (error !== undefined) throw error
}

function checkBody(check: ResponseCheck, filters: boolean, ctx: Context): ReturnType<ResponseCheck> {
  const { body } = ctx
  if (body === undefined || body === null || ctx.respond === false) return undefined
  let replacement: Replacement | undefined
  const conclude = (error: Error | undefined): Error | undefined => {
    if (error !== undefined) withdraw(ctx)
    else if (replacement !== undefined) replaceBody(ctx, replacement)
    return error
  }
  const verdict = check({ body, replace: (filtered) => (replacement = filtered) })
  if (!(verdict instanceof Promise)) return conclude(verdict)
  const restoreBody = filters ? undefined : pinBody(ctx)
  const restoreHead = pinHead(ctx)
  return verdict.then((error) => {
    if (error === undefined) {
      restoreBody?.()
      restoreHead()
    }
    return conclude(error)
  })
}

/** Error middleware answers once this middleware has ended, so its JSON can be reached only as Koa hands it to Node. */
function filterErrorResponse(check: ResponseCheck, res: Context['res']): void {
  const { end } = res
  res.end = ((body: unknown, ...others: unknown[]) => {
    let text: string | undefined
    const isContent = typeof body === 'string' || ArrayBuffer.isView(body)
    if (isContent) void check({ body, answersError: true, replace: (filtered) => (text = filtered.text) })
    if (text !== undefined) relabel(res, text)
    return Reflect.apply(end, res, [text ?? body, ...others])
  }) as typeof end
}

/** Error middleware that sets only a status would otherwise send the refused body. */
function withdraw(ctx: Context): void {
  ctx.body = undefined
  ctx.status = 500
}

/** Earlier middleware finds a value where the handler left one, unless Koa would not write that value as JSON. */
function replaceBody(ctx: Context, { value, text }: Replacement): void {
  const type = ctx.res.getHeader('content-type')
  const body = text ?? (typeof value === 'object' && value !== null ? value : JSON.stringify(value))
  ctx.body = body
  // Koa's setter may change the type.
  if (type !== undefined && type !== ctx.res.getHeader('content-type')) ctx.res.setHeader('content-type', type)
  if (typeof body === 'string') relabel(ctx.res, body)
}

/** Koa serializes the body last of all. While a check waits, it may be replaced, or changed by whoever shares it. */
function pinBody(ctx: Context): () => void {
  const { body } = ctx
  const text = typeof body === 'string' || ArrayBuffer.isView(body) ? undefined : JSON.stringify(body)
  return () => {
    const checked = text === undefined || JSON.stringify(body) === text ? body : JSON.parse(text)
    if (ctx.body !== checked) ctx.body = checked
  }
}

function pinHead(ctx: Context): () => void {
  const { status } = ctx
  const restore = pinResponse(ctx.res)
  return () => {
    // Koa's setter also sets the status's phrase.
    if (ctx.status !== status) ctx.status = status
    restore()
  }
}
