// Serves one route on each framework, and sends it a valid and an invalid request.

import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'

/** It has a pattern for the linear engine, a host name for the IDNA tables, and a reference for the URI library. */
export const spec = {
  query: { type: 'object', properties: { page: { type: 'integer', default: 1 } } },
  body: {
    $id: 'urn:example:site',
    type: 'object',
    required: ['title', 'host'],
    properties: {
      title: { type: 'string', pattern: '^([a-zA-Z0-9]+\\s?)*$' },
      host: { type: 'string', format: 'idn-hostname' },
    },
  },
}

export async function check(name, listener) {
  const server = createServer(listener).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const post = (body) =>
    fetch(`http://127.0.0.1:${server.address().port}/sites?page=2`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })
  try {
    const valid = await post({ title: 'Our shop', host: 'bücher.example' })
    assert.deepEqual([valid.status, await valid.json()], [200, { page: 2 }])

    const invalid = await post({ title: `${'a'.repeat(5000)}!`, host: 'bücher..example' })
    assert.equal(invalid.status, 400)
    assert.deepEqual(
      (await invalid.json()).issues.map(({ keyword }) => keyword),
      ['pattern', 'format'],
    )
    console.log(`ok   ${name}`)
  } finally {
    server.closeAllConnections()
    server.close()
  }
}
