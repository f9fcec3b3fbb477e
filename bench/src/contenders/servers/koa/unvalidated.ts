import type { CreateServer } from '../../server.ts'
import { koaServer } from '../koa.ts'

export const createServer: CreateServer = () => koaServer(() => [])
