// Checked both as an ES module and as CommonJS, against the installed declarations.

import { validate } from '@gatepost/express'
import express from 'express'

express().get('/', validate({ query: { properties: { page: { type: 'integer', default: 1 } } } }), (req, res) => {
  const page: number = req.query.page
  // @ts-expect-error The page is no longer text.
  const text: string = req.query.page
  res.json({ page, text })
})
