import type { Infer } from '@gatepost/validator-core'
import type { listOrders } from './routes.ts'
import type { Order } from './schemas.ts'

type OrderDetails = Omit<Infer<typeof Order>, 'id' | 'attachments'>

interface Upload {
  readonly caption: string | undefined
  readonly bytes: Buffer
}

// As in a database, a row holds more than a client may see. Filtering keeps `bytes`, `doorCode` and `warehouse` back.
type AttachmentRow = Upload & { id: number; size: number }
type OrderRow = OrderDetails & { id: number; attachments: AttachmentRow[]; warehouse: string }

export const NO_SUCH_ORDER = { title: 'Not Found', status: 404, detail: 'There is no order with this id.' } as const

/** Orders, kept in memory. It checks nothing, since it only ever gets validated values. */
export class OrderBook {
  readonly #orders: OrderRow[] = []

  place(details: OrderDetails): OrderRow {
    const order = { id: this.#orders.length + 1, ...details, attachments: [], warehouse: 'north' }
    this.#orders.push(order)
    return order
  }

  find(id: number): OrderRow | undefined {
    return this.#orders[id - 1]
  }

  list({ delivery, page, size }: Infer<typeof listOrders.query>): { total: number; orders: OrderRow[] } {
    const matching = this.#orders.filter((order) => delivery?.includes(order.delivery) ?? true)
    return { total: matching.length, orders: matching.slice((page - 1) * size, page * size) }
  }

  change(id: number, changes: Partial<OrderDetails>): OrderRow | undefined {
    const order = this.find(id)
    return order && Object.assign(order, changes)
  }

  attach(id: number, upload: Upload): AttachmentRow | undefined {
    const attachments = this.find(id)?.attachments
    if (attachments === undefined) return undefined
    const attachment = { id: attachments.length + 1, size: upload.bytes.length, ...upload }
    attachments.push(attachment)
    return attachment
  }
}
