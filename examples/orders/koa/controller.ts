import type { Handler } from '@gatepost/koa'
import { NO_SUCH_ORDER, type OrderBook } from '../order-book.ts'
import type { checks } from './checks.ts'

interface Controller {
  place: Handler<typeof checks.place>
  list: Handler<typeof checks.list>
  show: Handler<typeof checks.show>
  change: Handler<typeof checks.change>
  attach: Handler<typeof checks.attach>
}

export function createController(book: OrderBook): Controller {
  return {
    place(ctx) {
      ctx.status = 201
      ctx.body = book.place(ctx.request.body)
    },

    list(ctx) {
      ctx.body = book.list(ctx.query)
    },

    show(ctx) {
      const order = book.find(ctx.params.id)
      ctx.status = order ? 200 : 404
      ctx.body = order ?? NO_SUCH_ORDER
    },

    change(ctx) {
      const order = book.change(ctx.params.id, ctx.request.body)
      ctx.status = order ? 200 : 404
      ctx.body = order ?? NO_SUCH_ORDER
    },

    attach(ctx) {
      // The schema requires the file, which stays where multer put it.
      const { body, file } = ctx.request
      const attachment = book.attach(ctx.params.id, { caption: body.caption, bytes: file.buffer })
      ctx.status = attachment ? 201 : 404
      ctx.body = attachment ?? NO_SUCH_ORDER
    },
  }
}
