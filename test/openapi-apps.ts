// Each framework with its usual parsers, serving some POST routes and giving their OpenAPI document.

import { createServer } from 'node:http'
import cookie from '@fastify/cookie'
import formBody from '@fastify/formbody'
import multipart from '@fastify/multipart'
import * as expressAdapter from '@gatepost/express'
import { openapi as expressOpenApi } from '@gatepost/express/openapi'
import * as fastifyAdapter from '@gatepost/fastify'
import { openapi as fastifyOpenApi } from '@gatepost/fastify/openapi'
import * as koaAdapter from '@gatepost/koa'
import { openapi as koaOpenApi } from '@gatepost/koa/openapi'
import { bodyParser } from '@koa/bodyparser'
import koaMulter from '@koa/multer'
import Router from '@koa/router'
import cookieParser from 'cookie-parser'
import express from 'express'
import Fastify from 'fastify'
import Koa from 'koa'
import multer from 'multer'
import supertest from 'supertest'
import { listen } from './frameworks.ts'

const info = { title: 'Shop', version: '1.0.0' }

function buildExpress(routes, options, answer) {
  const app = express().use(cookieParser(), express.json(), express.urlencoded(), multer().any())
  for (const [path, check] of routes) app.post(path, check, (req, res) => res.json(answer(check.read(req), req)))
  return { server: createServer(app.use(expressAdapter.problemDetails())), document: expressOpenApi(app, options) }
}

function buildKoa(routes, options, answer) {
  const router = new Router()
  for (const [path, check] of routes) {
    router.post(path, check, (ctx) => {
      ctx.body = answer(check.read(ctx), ctx.request)
    })
  }
  const app = new Koa().use(koaAdapter.problemDetails()).use(bodyParser()).use(koaMulter().any()).use(router.routes())
  return { server: createServer(app.callback()), document: koaOpenApi(app, options) }
}

async function buildFastify(routes, options, answer) {
  const app = Fastify().setErrorHandler(fastifyAdapter.problemDetails())
  await app.register(cookie).register(formBody).register(multipart, { attachFieldsToBody: true })
  app.addContentTypeParser(/^image\//, { parseAs: 'buffer' }, (_request, bytes, done) => done(null, bytes))
  await app.register(fastifyOpenApi, options)
  for (const [path, check] of routes) {
    app.post(path, { preHandler: check }, async (request) => answer(check.read(request), request))
  }
  await app.ready()
  return { server: app.server, document: app.openapi() }
}

/** `routes` are validators by path. Each answers with what `answer` makes of its decoded parts and the request. */
function serving(build) {
  return async (routes, options = {}, answer = (parts, _request) => parts) => {
    const { server, document } = await build(Object.entries(routes), { info, ...options }, answer)
    const url = await listen(server)
    return { url, document, client: supertest(url) }
  }
}

export const documented = [
  { name: 'Express', adapter: expressAdapter, serve: serving(buildExpress) },
  { name: 'Koa', adapter: koaAdapter, serve: serving(buildKoa) },
  { name: 'Fastify', adapter: fastifyAdapter, serve: serving(buildFastify) },
]
