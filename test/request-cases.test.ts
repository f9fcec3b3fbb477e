import { describe, expect, test } from 'vitest'
import { frameworks, issuesOf } from './frameworks.ts'
import { requestCases } from './request-cases.ts'

function send(client, { url = '/x', headers = {}, json, type, text, method }) {
  const payload = json ?? text
  const request = client[method === 'POST' || payload !== undefined ? 'post' : 'get'](url).set(headers)
  return type === undefined ? request.send(payload) : request.type(type).send(payload)
}

describe.each(frameworks)('$name', ({ adapter, serve }) => {
  describe.each(['interpreter', 'generated'])('%s engine', (engine) => {
    test.each(requestCases)('$name', async (example) => {
      const { spec, options, route = '/x', values, issues, hidden, status = issues ? 400 : 200 } = example
      const { client, handled } = await serve({ route, checks: [adapter.validate(spec, { ...options, engine })] })
      const response = await send(client, example)

      expect(response.status).toBe(status)
      expect(handled).toHaveLength(status === 200 ? 1 : 0)
      if (status !== 200) expect(response.type).toBe('application/problem+json')
      if (issues) expect(issuesOf(response)).toEqual(issues)
      if (hidden) expect(response.text).not.toContain(hidden)
      for (const [part, value] of Object.entries(values ?? {})) expect(response.body[part]).toEqual(value)
    })
  })
})
