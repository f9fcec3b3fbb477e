import type { Context, Next } from 'koa'
import { ANOTHER_ROUTE_ANSWERED } from '../another-route.ts'
import { keepParams, type Params } from './keep-params.ts'
import type { Check } from './table.ts'

export interface Match {
  readonly middleware: Check
  readonly params: Params
  /** False for an entry that only a less usual kind of router would choose. */
  readonly isLikely: boolean
}

/** Passes a request through each entry's validator. `answeringEntry` tells, afterwards, whose route a router ran. */
export function runEntries(
  matches: readonly Match[],
  ctx: Context,
  next: Next,
  answeringEntry?: (ctx: Context) => Check | undefined,
): Promise<void> {
  const keeper = keepParams(ctx)
  const outerParams = keeper.params
  const isCertain = matches.every(({ isLikely }) => isLikely)

  function run(index: number): Promise<void> {
    const match = matches[index]
    if (match === undefined) return next()
    const { middleware, params } = match
    const goOn = (): Promise<void> => {
      keeper.finishDecoding(middleware, params, outerParams)
      return run(index + 1)
    }
    keeper.startDecoding(params)
    if (isCertain) return middleware(ctx, goOn)
    return middleware(ctx, async () => {
      await goOn()
      if (!ownsResponse(match)) throw ANOTHER_ROUTE_ANSWERED
    }).catch((thrown) => {
      if (thrown !== ANOTHER_ROUTE_ANSWERED) throw thrown
    })
  }

  function ownsResponse(match: Match): boolean {
    const entry = answeringEntry?.(ctx)
    const unlikely = matches.find(({ middleware, isLikely }) => middleware === entry && !isLikely)
    return unlikely === undefined ? match.isLikely : match === unlikely
  }

  return run(0)
}
