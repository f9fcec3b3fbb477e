import type { Warn } from '../../base/errors/warning.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import { headerOf } from '../request/collections.ts'

const COOKIE_PARTS = ['cookies', 'signedCookies']

/** An extra may well be absent, as `user` is before a login. Only so many such requests are searched for a cause. */
const MOST_SEARCHES = 20

/** Gives a function that warns if an extra is absent because of a misspelt name or a missing cookie parser. */
export function absentExtraWarner<Request extends object>(
  get: (request: Request, part: string) => unknown,
  described: readonly string[],
  warn: Warn,
): (request: Request, name: string) => void {
  let searches = 0
  return (request, name) => {
    if (COOKIE_PARTS.includes(name)) {
      if (headerOf(get(request, 'headers'), 'cookie') === undefined) return
      const reason = `Cookies were sent, but the request has no "${name}". Put a cookie parser before validate().`
      warn('GATEPOST_MISSING_PARSER', reason, { part: name })
    } else if (searches++ < MOST_SEARCHES) {
      // Koa's middleware keeps its results in `ctx.state` or on `ctx.request`.
      const holders = [request, get(request, 'state'), get(request, 'request')]
      const present = [...holders.flatMap((holder) => Object.keys(holder ?? {})), 'cookies'].filter(
        (other) => !described.includes(other) && suggestion(name, [other]) !== '' && get(request, other) != null,
      )
      if (present.length === 0) return
      warn('GATEPOST_UNKNOWN_EXTRA', `The request has no "${name}".${suggestion(name, present)}`, { part: name })
    }
  }
}
