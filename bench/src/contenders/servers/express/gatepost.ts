import { problemDetails, validate } from '@gatepost/express'
import { orderRoute } from '../../../workloads/order.ts'
import type { CreateServer } from '../../server.ts'
import { expressServer } from '../express.ts'

export const createServer: CreateServer = () => expressServer([validate(orderRoute)], problemDetails())
