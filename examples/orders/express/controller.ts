import type { Handler } from '@gatepost/express'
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
    place(req, res) {
      res.status(201).json(book.place(req.body))
    },

    list(req, res) {
      res.json(book.list(req.query))
    },

    show(req, res) {
      const order = book.find(req.params.id)
      if (order) res.json(order)
      else res.status(404).json(NO_SUCH_ORDER)
    },

    change(req, res) {
      const order = book.change(req.params.id, req.body)
      if (order) res.json(order)
      else res.status(404).json(NO_SUCH_ORDER)
    },

    attach(req, res) {
      // The schema requires the file, which stays where multer put it.
      const { buffer } = req.file as Express.Multer.File
      const attachment = book.attach(req.params.id, { caption: req.body.caption, bytes: buffer })
      if (attachment) res.status(201).json(attachment)
      else res.status(404).json(NO_SUCH_ORDER)
    },
  }
}
