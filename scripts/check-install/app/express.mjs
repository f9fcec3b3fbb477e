import { problemDetails, validate } from '@gatepost/express'
import express from 'express'
import { check, spec } from './serve.mjs'

const app = express()
app.post('/sites', express.json(), validate(spec), (req, res) => res.json(req.query))
app.use(problemDetails())
check('Express', app)
