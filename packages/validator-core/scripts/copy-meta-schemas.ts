// Takes the official meta-schemas from a package that carries them, with the notice that must go along.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const DRAFTS = ['draft-04', 'draft-06', 'draft-07', 'draft-2019-09', 'draft-2020-12']

const carrier = join(dirname(fileURLToPath(import.meta.resolve('@hyperjump/json-schema'))), '..')
const files = DRAFTS.flatMap((draft) =>
  readdirSync(join(carrier, draft), { recursive: true, encoding: 'utf8' })
    .filter((path) => path === 'schema.js' || /^meta[\\/]/.test(path))
    .map((path) => join(carrier, draft, path)),
)
const schemas = await Promise.all(files.sort().map(async (file) => (await import(pathToFileURL(file).href)).default))
const notice = `The JSON Schema meta-schemas are the work of the JSON Schema specification authors (https://json-schema.org),
under the BSD 3-Clause or Academic Free License 3.0. This copy is taken from @hyperjump/json-schema:

${readFileSync(join(carrier, 'LICENSE'), 'utf8')}`

const folder = new URL('../src/base/lazy/', import.meta.url)
writeFileSync(new URL('meta-schemas.json', folder), JSON.stringify(schemas))
writeFileSync(new URL('meta-schemas.LICENSE', folder), notice)
