import { Validator } from '@seriousme/openapi-schema-validator'
import request from 'supertest'
import { expect, test } from 'vitest'
import * as express from './express/server.ts'
import * as fastify from './fastify/server.ts'
import * as koa from './koa/server.ts'

test.each(Object.entries({ express, koa, fastify }))('%s serves its document and Swagger UI', async (_, framework) => {
  const server = await framework.createOrdersServer()
  const { body: document } = await request(server).get('/openapi.json').expect(200)
  expect(await new Validator().validate(document)).toEqual({ valid: true })
  expect(Object.keys(document.paths)).toEqual(['/orders', '/orders/{id}', '/orders/{id}/attachments'])
  expect(Object.keys(document.components.schemas).sort()).toEqual([
    'Attachment',
    'AttachmentInput',
    'AttachmentOutput',
    'NotFound',
    'OrderInput',
    'OrderLine',
    'OrderOutput',
    'ValidationProblem',
  ])
  expect(document).toEqual((await request(express.createOrdersServer()).get('/openapi.json')).body)

  const { text: page } = await request(server).get('/docs').expect('content-type', /html/)
  const files = page.match(/(?<=")\/docs\/[^"]+/g)
  expect(files).toHaveLength(2)
  for (const file of files)
    await request(server)
      .get(file)
      .expect(200)
      .expect('content-type', /css|javascript/)
  expect(page).not.toMatch(/https?:/)
})
