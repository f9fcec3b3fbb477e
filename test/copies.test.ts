// The built packages are separate copies of the code, so these tests need a build.

import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import * as source from '@gatepost/validator-core'
import { describe, expect, test } from 'vitest'
import { frameworks, issuesOf } from './frameworks.ts'
import { object, string } from './schemas.ts'

const require = createRequire(import.meta.url)

test('instanceof holds between ESM and CommonJS, in every package', () => {
  const script = `
    const names = ['validator-core', 'express', 'koa', 'fastify'].map((name) => '@gatepost/' + name)
    Promise.all(names.map((name) => import(name))).then((modules) => {
      const copies = [...modules, ...names.map(require)]
      const everywhere = (name) => (error) => copies.every((copy) => error instanceof copy[name])
      const nowhere = (name) => (error) => !copies.some((copy) => error instanceof copy[name])
      const refusals = copies.map((copy) => new copy.ValidationError([]))
      const mistakes = copies.map((copy) => new copy.SchemaError(''))
      console.log(JSON.stringify({
        classes: new Set(copies.map((copy) => copy.ValidationError)).size,
        own: refusals.every(everywhere('ValidationError')) && mistakes.every(everywhere('SchemaError')),
        other: [...mistakes, new Error(), null].every(nowhere('ValidationError')),
      }))
    })`
  const output = execFileSync(process.execPath, ['--eval', script], { cwd: import.meta.dirname, encoding: 'utf8' })
  expect(JSON.parse(output)).toEqual({ classes: 2, own: true, other: true })
})

describe.each(frameworks)('$name', ({ family, serve }) => {
  test("one copy's problemDetails() answers another copy's error", async () => {
    const copy = require(`@gatepost/${family}`)
    const { client, errors } = await serve({ checks: [copy.validate(object({ name: string }, ['name']))] })
    expect(issuesOf(await client.post('/x').send({}))).toEqual(['body /name required'])
    expect(copy.ValidationError).not.toBe(source.ValidationError)
    expect(errors[0]).toBeInstanceOf(source.ValidationError)
  })
})
