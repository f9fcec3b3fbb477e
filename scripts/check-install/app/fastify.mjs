import { problemDetails, validate } from '@gatepost/fastify'
import Fastify from 'fastify'
import { check, spec } from './serve.mjs'

const app = Fastify().setErrorHandler(problemDetails())
app.post('/sites', { preHandler: validate(spec) }, async (request) => request.query)
await app.ready()
check('Fastify', app.routing)
