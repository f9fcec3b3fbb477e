import { createValidate } from '@gatepost/koa'
import { attachFile, changeOrder, listOrders, options, placeOrder, showOrder } from '../routes.ts'

const validate = createValidate(options)

export const checks = {
  place: validate(placeOrder),
  list: validate(listOrders),
  show: validate(showOrder),
  change: validate(changeOrder),
  attach: validate(attachFile),
}
