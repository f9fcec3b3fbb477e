// Each multipart parser in each of its modes, and a client that sends forms as a browser does.

import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import multipart from '@fastify/multipart'
import koaMulter from '@koa/multer'
import fileUpload from 'express-fileupload'
import { koaBody } from 'koa-body'
import multer from 'multer'
import { onTestFinished } from 'vitest'
import { expressVersions, fastifyVersions, koaVersions, post } from './frameworks.ts'

export const [express, express4] = expressVersions
export const [koa] = koaVersions
export const [fastify] = fastifyVersions

function folder() {
  const path = mkdtempSync(join(tmpdir(), 'gatepost-files-'))
  onTestFinished(() => rmSync(path, { recursive: true, force: true }))
  return path
}

const using = (version, name, create, traits = {}) => ({
  ...version,
  name: `${version.name}, ${name}`,
  setup: (app) => app.use(create()),
  keepsBytes: true,
  ...traits,
})

export const withPlugin = (name, options, traits = {}) => ({
  ...fastify,
  name: `${fastify.name}, ${name}`,
  setup: (app) => app.register(multipart, { ...options }),
  keepsBytes: true,
  isInBody: true,
  ...traits,
})

const onDisk = { keepsBytes: false }
const formidable = () => ({ uploadDir: folder(), allowEmptyFiles: true, minFileSize: 0 })
const drain = async ({ file }) => void (await file.toArray())

export const keyValues = withPlugin('keyValues', { attachFieldsToBody: 'keyValues' }, { hidesType: true })
export const attaching = withPlugin('attachFieldsToBody', { attachFieldsToBody: true })
export const inMemory = using(express, 'multer', () => multer().any())

export const parsers = [
  inMemory,
  using(express4, 'multer on disk', () => multer({ dest: folder() }).any(), onDisk),
  using(express, 'express-fileupload', () => fileUpload()),
  using(express4, 'useTempFiles', () => fileUpload({ useTempFiles: true, tempFileDir: folder() }), onDisk),
  using(express, 'parseNested', () => fileUpload({ parseNested: true })),
  using(koa, '@koa/multer', () => koaMulter().any()),
  using(koa, 'koa-body', () => koaBody({ multipart: true, formidable: formidable() }), onDisk),
  attaching,
  withPlugin('onFile', { attachFieldsToBody: true, onFile: drain }, onDisk),
  keyValues,
]

/** A part of a form that is a file. Text is given as it is. */
export const sentFile = (content = 'abc', type = 'image/png', filename = 'a.png') => ({ content, type, filename })
export const emptyInput = sentFile('', 'application/octet-stream', '')
export const jsonBlob = (value) => sentFile(JSON.stringify(value), 'application/json', 'blob')

export function postForm(url, parts) {
  const written = parts.map(([name, part]) => {
    const headers = typeof part === 'string' ? '' : `; filename="${part.filename}"\r\nContent-Type: ${part.type}`
    return `--cut\r\nContent-Disposition: form-data; name="${name}"${headers}\r\n\r\n${part.content ?? part}\r\n`
  })
  return post(url, { 'content-type': 'multipart/form-data; boundary=cut' }, `${written.join('')}--cut--\r\n`)
}
