import type { MultipartFile } from '@fastify/multipart'
import type { Handler } from '@gatepost/fastify'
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
    place: (request, reply) => reply.code(201).send(book.place(request.body)),

    list: (request) => book.list(request.query),

    show: (request, reply) => book.find(request.params.id) ?? reply.code(404).send(NO_SUCH_ORDER),

    change: (request, reply) => book.change(request.params.id, request.body) ?? reply.code(404).send(NO_SUCH_ORDER),

    async attach(request, reply) {
      const { caption, file } = request.body
      // The type also allows the Buffer that `attachFieldsToBody: 'keyValues'` would give.
      const bytes = await (file as MultipartFile).toBuffer()
      const attachment = book.attach(request.params.id, { caption, bytes })
      return attachment ? reply.code(201).send(attachment) : reply.code(404).send(NO_SUCH_ORDER)
    },
  }
}
