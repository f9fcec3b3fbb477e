import { problemDetails, validate } from '@gatepost/koa'
import { bodyParser } from '@koa/bodyparser'
import Koa from 'koa'
import { check, spec } from './serve.mjs'

const app = new Koa().use(problemDetails()).use(bodyParser()).use(validate(spec))
app.use((ctx) => {
  ctx.body = ctx.query
})
check('Koa', app.callback())
