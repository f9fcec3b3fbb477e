import { validate } from '@gatepost/express'
import { type Catalogue, compile, compileRequest, type KeywordDefinition } from '@gatepost/validator-core'
import { fromAjv } from '@gatepost/validator-core/ajv'
import { Ajv } from 'ajv'
import type { fullFormats } from 'ajv-formats/dist/formats.js'
import type { Localize } from 'ajv-i18n/localize/types.js'
import type { Request } from 'express'
import { expectTypeOf, test } from 'vitest'

interface Session {
  user: string
}

const mine: KeywordDefinition<Session> = {
  keyword: 'mine',
  validate: (_, data, __, { context }) => data === context.user,
}

test("an adapter's keywords and formats see the request", () => {
  validate(
    { body: { mine: true } },
    {
      keywords: [
        { keyword: 'mine', validate: (_, __, ___, { context }) => expectTypeOf(context).toEqualTypeOf<Request>() },
      ],
      formats: { mine: { validate: (_, context) => expectTypeOf(context).toEqualTypeOf<Request>() } },
    },
  )
})

test("a keyword's context is what callers must pass", () => {
  const validator = compile({ mine: true }, { keywords: [mine] })
  validator.validate('ada', { context: { user: 'ada' } })
  // @ts-expect-error The context is no session.
  validator.validate('ada', { context: 5 })

  const route = compileRequest({ body: { mine: true } }, { keywords: [mine] })
  route.validate({ body: 'ada' }, { context: { user: 'ada' } })
  // @ts-expect-error The context is no session.
  route.validate({ body: 'ada' }, { context: 5 })
})

test('any context will do where nothing states its type', () => {
  compile({}).validate(1, { context: 5 })
  compileRequest({ body: {} }).validate({}, { context: 5 })
})

test("Ajv's plugins fit as they are", () => {
  expectTypeOf<Localize>().toExtend<Catalogue>()
  compile({}, { formats: {} as typeof fullFormats })
})

test('fromAjv keeps the type of its function', () => {
  const result = compileRequest({ body: fromAjv(new Ajv().compile<Session>({})) }).validate({})
  if (result.ok) expectTypeOf(result.value.body).toEqualTypeOf<Session>()
})
