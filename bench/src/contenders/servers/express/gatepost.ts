import { problemDetails, validate } from '@gatepost/express'
import type { CreateServer } from '../../server.ts'
import { expressServer } from '../express.ts'

export const createServer: CreateServer = () => expressServer(({ schemas }) => [validate(schemas)], problemDetails())
