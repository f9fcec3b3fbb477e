import { problemDetails, validate } from '@gatepost/koa'
import { orderRoute } from '../../../workloads/order.ts'
import type { CreateServer } from '../../server.ts'
import { koaServer } from '../koa.ts'

export const createServer: CreateServer = () => koaServer([validate(orderRoute)], problemDetails())
