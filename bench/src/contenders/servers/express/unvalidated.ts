import type { CreateServer } from '../../server.ts'
import { expressServer } from '../express.ts'

export const createServer: CreateServer = () => expressServer(() => [])
