import type { NewOrder, OrderQuery } from './routes.ts'

export type Order = NewOrder & { id: number }

export const NO_SUCH_ORDER = { title: 'Not Found', status: 404, detail: 'There is no order with this id.' }

/** Orders, kept in memory. It checks nothing, since it only ever gets validated values. */
export class OrderBook {
  readonly #orders: Order[] = []

  place(details: NewOrder): Order {
    const order = { id: this.#orders.length + 1, ...details }
    this.#orders.push(order)
    return order
  }

  find(id: number): Order | undefined {
    return this.#orders[id - 1]
  }

  list({ delivery, page, size }: OrderQuery): { total: number; orders: Order[] } {
    const matching = this.#orders.filter((order) => delivery?.includes(order.delivery) ?? true)
    return { total: matching.length, orders: matching.slice((page - 1) * size, page * size) }
  }
}
