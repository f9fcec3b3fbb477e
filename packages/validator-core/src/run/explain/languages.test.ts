import { FluentBundle, FluentResource } from '@fluent/bundle'
import { compile, compileRequest, issuesByField, issueTree, SchemaError } from '@gatepost/validator-core'
import { fromFluent } from '@gatepost/validator-core/fluent'
import { Ajv } from 'ajv'
import localize from 'ajv-i18n'
import { expect, test } from 'vitest'
import { describeEngines } from '../../test-support/engines.ts'
import { messagesIn } from '../../test-support/reports.ts'

describeEngines('languages', (engine) => {
  const languages = {
    de: { minimum: 'de {limit}' },
    'pt-BR': { minimum: ({ params }) => `pt ${params.limit}` },
    fr: {},
  }
  const inLanguage = (language, schema, value, options) =>
    messagesIn(compile(schema, { engine, languages, ...options }).validate(value, { language }))

  test.each([
    ['de', undefined, 'de', 'de 2'],
    ['DE-ch', undefined, 'de', 'de 2'],
    ['pt', undefined, 'pt-BR', 'pt 2'],
    ['ja, de;q=0.5, pt-BR;q=0.8', undefined, 'pt-BR', 'pt 2'],
    ['fr', undefined, 'fr', 'must be at least 2'],
    ['de;q=0', undefined, 'en', 'must be at least 2'],
    ['en-GB, de;q=0.5', 'de', 'en', 'must be at least 2'],
    ...['ja', '*', undefined, ';;,=', '__proto__'].map((header) => [header, 'de', 'de', 'de 2']),
  ])('answers %s, with the default %s, in %s', (header, defaultLanguage, language, message) => {
    const route = compileRequest({ body: { minimum: 2 } }, { engine, languages, defaultLanguage })
    const { error } = route.validate({ headers: { 'accept-language': header }, body: 1 })
    expect([error.language, error.issues[0].message]).toEqual([language, message])
  })

  test('a map fills in lists, leaves unknown placeholders, and covers your own keywords', () => {
    const options = {
      languages: { de: { enum: '{allowedValues} {other}', mine: 'meins' } },
      keywords: [{ keyword: 'mine', validate: () => false }],
    }
    expect(inLanguage('de', { enum: ['a', null, { b: 1 }], mine: 1 }, 1, options)).toEqual([
      'a, null, {"b":1} {other}',
      'meins',
    ])
  })

  test.each([
    [{ type: 'string' }, 1],
    [{ minimum: 2, multipleOf: 2 }, 1],
    [{ minLength: 2, pattern: '^b' }, 'a'],
    [{ required: ['a'], dependencies: { b: ['c'] }, additionalProperties: false }, { b: 1 }],
    [{ uniqueItems: true, maxItems: 1 }, [1, 1]],
    [{ enum: [1, 2] }, 3],
  ])('ajv-i18n words %j as it does for Ajv', (schema, value) => {
    for (const language of ['de', 'ja']) {
      const ajv = new Ajv({ allErrors: true, strict: false })
      ajv.validate(schema, value)
      localize[language](ajv.errors)
      const { issues } = compile(schema, { engine, languages: localize }).validate(value, { language })
      expect(issues.map(({ message }) => message).sort()).toEqual(ajv.errors.map(({ message }) => message).sort())
    }
  })

  test('a translation with a hole in it gives way to English', () => {
    expect(inLanguage('de', { unevaluatedItems: false }, [1], { languages: localize })).toEqual(
      inLanguage('en', { unevaluatedItems: false }, [1]),
    )
  })

  test('a Fluent bundle has plurals, and may be partial', () => {
    const bundle = new FluentBundle('de', { useIsolating: false })
    bundle.addResource(
      new FluentResource(
        'v-minItems = { $limit ->\n [one] eins\n *[other] { $limit } viele\n }\nv-const = { $nothing }\nv-false-schema = nie',
      ),
    )
    const options = { languages: { de: fromFluent(bundle, { prefix: 'v-' }) } }
    expect(
      [{ minItems: 1 }, { minItems: 2 }, false, { const: 1 }, { type: 'null' }].flatMap((schema) =>
        inLanguage('de', schema, [], options),
      ),
    ).toEqual(['eins', '2 viele', 'nie', 'must be 1', 'must be null'])
  })

  test("an author's message is never overwritten", () => {
    const options = { languages: localize, keywords: [{ keyword: 'mine', message: 'Mine', validate: () => false }] }
    expect(inLanguage('de', { minimum: 2, mine: 1, errorMessage: { minimum: 'Own' } }, 1, options)).toEqual([
      'Own',
      'Mine',
    ])
  })

  const texts = { en: 'English', de: 'Deutsch', pt: 'Português' }
  test.each([
    { required: ['a'], errorMessage: texts },
    { required: ['a'], errorMessage: { _: texts } },
    { required: ['a'], errorMessage: { required: texts } },
    { required: ['de'], errorMessage: { required: { de: texts } } },
    { properties: { b: false }, errorMessage: { properties: { b: texts } } },
    { mine: true },
  ])("an author's message by language: %j", (schema) => {
    const options = { defaultLanguage: 'de', keywords: [{ keyword: 'mine', message: texts, validate: () => false }] }
    const messages = ['en', 'pt-BR', 'fr', undefined].map((language) =>
      inLanguage(language, schema, { b: 1 }, options)[0].split(' ').at(-1),
    )
    expect(messages).toEqual(['English', 'Português', 'Deutsch', 'Deutsch'])
  })
})

test.each([
  { languages: { 'de\r\nx': {} } },
  { languages: { de: 'x' } },
  { languages: { de: { type: 1 } } },
  { defaultLanguage: 'de' },
])('refuses %j at start-up', (options) => {
  expect(() => compile({}, options)).toThrow(SchemaError)
})

test('issues can be had by field or as a tree, whatever their keys', () => {
  const { issues } = compile({ additionalProperties: { items: false } }).validate(JSON.parse('{"__proto__":[1]}'))
  const messages = [issues[0].message]
  expect(Object.entries(issuesByField(issues))).toEqual([[issues[0].path.join('.'), messages]])
  expect(Object.keys(issueTree(issues).children)).toEqual(['__proto__'])
})
