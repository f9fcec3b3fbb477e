import { type Framework, receivedBody } from '@gatepost/validator-core/adapter'
import type { Request } from 'express'

const NO_PARSER = 'Put express.json(), express.urlencoded() or multer before validate().'

export const express: Framework<Request> = {
  get: (req, part) => Reflect.get(req, part),
  set(req, part, value) {
    // Express 5's `query` is a getter that parses the URL on each read, so it has to be shadowed.
    if (part !== 'query' && Reflect.set(req, part, value)) return
    Object.defineProperty(req, part, { value, writable: true, configurable: true, enumerable: true })
  },
  // A router sets `next`, which a mock lacks.
  routePath: (req) => (req.next === undefined ? undefined : String(req.route?.path ?? '')),
  // Every body parser leaves a `body` property, even when it skips the request.
  body: (req) => receivedBody(req, req.body ?? emptyForm(req), 'body' in req ? undefined : NO_PARSER),
}

/** For a form without text fields, express-fileupload sets `files` and no body. express-formidable has them in `fields`. */
function emptyForm(req: Request): unknown {
  const isRead = req.readableDidRead && 'files' in req && !('fields' in req)
  return isRead && req.is('multipart') ? {} : req.body
}
