// The Swagger UI page for the API. It loads nothing from another host.

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

export const info = { title: 'Orders', version: '1.0.0' }

// Without `validatorUrl: null`, a layout with the validator badge would send the document's address to swagger.io.
const PAGE = `<!doctype html>
<html lang="en">
  <meta charset="utf-8">
  <title>${info.title}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/docs/swagger-ui.css">
  <div id="docs"></div>
  <script src="/docs/swagger-ui-bundle.js"></script>
  <script>
    SwaggerUIBundle({ url: '/openapi.json', dom_id: '#docs', validatorUrl: null })
  </script>
</html>
`

function fromPackage(name: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`))
}

export const docsFiles = [
  { path: '/docs', type: 'text/html; charset=utf-8', body: PAGE },
  { path: '/docs/swagger-ui.css', type: 'text/css; charset=utf-8', body: fromPackage('swagger-ui.css') },
  {
    path: '/docs/swagger-ui-bundle.js',
    type: 'text/javascript; charset=utf-8',
    body: fromPackage('swagger-ui-bundle.js'),
  },
]
