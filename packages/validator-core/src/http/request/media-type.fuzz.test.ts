import { MIMEType } from 'node:util'
import { compileRequest } from '@gatepost/validator-core'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) }

// Each schema refuses every body in words of its own, which shows the one that was chosen.
const route = compileRequest({ body: { content: { 'application/json': { const: 1 }, 'text/*': { enum: [1, 2] } } } })

/** The replacement character shows a misread body, which is refused under any charset but UTF-8. */
const keywordFor = (header) =>
  route.validate({ headers: { 'content-type': header }, body: '\uFFFD' }).error.issues[0].keyword

test("a content type is read as Node's MIMEType reads it", () => {
  const essence = fc.constantFrom('application/json', 'application/a.b+json', 'application/jsonp', 'text/plain', 'a/b')
  const charset = fc.constantFrom('charset=utf-8', 'charset="utf-8"', 'charset=latin1', 'charset="utf-16"')
  const other = fc.constantFrom('q=1', 'x-charset=latin1', 'a="b;c"', 'a="; charset=latin1"', 'a="\\"; charset=utf-8;"')
  const parameter = fc.tuple(fc.constantFrom(';', '; ', ' ;\t'), fc.oneof(charset, other))
  const header = fc.tuple(essence, fc.array(parameter, { maxLength: 3 })).map((parts) => parts.flat(2).join(''))
  const agrees = (text) => {
    const { type, subtype, params } = new MIMEType(text)
    const isJson = type === 'application' && /(?:^|\+)json$/.test(subtype)
    const isUtf8 = (params.get('charset') ?? 'utf-8').trim().toLowerCase() === 'utf-8'
    const chosen = isJson ? 'const' : type === 'text' ? 'enum' : undefined
    expect(keywordFor(text)).toBe(chosen === undefined ? 'mediaType' : isUtf8 ? chosen : 'charset')
  }
  fc.assert(fc.property(fc.mixedCase(header), agrees), settings)
})

test('any text as a content type gives an issue', () => {
  const unit = fc.constantFrom('application', 'text', 'json', 'charset', '__proto__', ...'/+*;="\\ ,\0é')
  const answers = (text) => ['const', 'enum', 'charset', 'mediaType'].includes(keywordFor(text))
  fc.assert(fc.property(fc.string({ unit }), answers), settings)
})
