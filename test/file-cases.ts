// Forms with files, and their right answers. In `body`, FILE marks where Fastify has a file, and the others have nothing.

import Type from 'typebox'
import { expect } from 'vitest'
import * as z from 'zod'
import { emptyInput, jsonBlob, sentFile } from './file-parsers.ts'
import { closed, integer, list, object, string } from './schemas.ts'

export const FILE = '<file>'
export const file = { type: 'string', format: 'binary' }

const png = sentFile()
const gif = sentFile('abc', 'image/gif')
const pdf = sentFile('abc', 'application/pdf')
const large = sentFile('abcdef')
const photoOf = (schema, more = {}) => ({ ...object({ photo: schema }, ['photo']), ...more })
const reference = { $ref: '#/$defs/file' }

/** The parts in order, each as an object with one name. */
const form = (...parts) => parts.flatMap(Object.entries)
const passes = (parts, body) => ({ parts, body })
const fails = (parts, ...issues) => ({ parts, issues })
const one = passes(form({ photo: png }), { photo: FILE })

const limited = [
  one,
  fails([], '/photo required: is required'),
  fails(form({ photo: large }), '/photo maxLength: must be a file of at most 5 bytes'),
  fails(form({ photo: 'abc' }), '/photo type: must be a file, not text'),
]

const typed = [
  one,
  passes(form({ photo: gif }), { photo: FILE }),
  fails(form({ photo: pdf }), '/photo contentMediaType: must be a file of type image/png or image/gif'),
  fails(form({ photo: sentFile('abcdef', 'image/gif') }), '/photo maxLength: must be a file of at most 5 bytes'),
]

export const cases = [
  {
    name: 'one file',
    schema: closed({ n: integer, photo: { ...file, minLength: 2, maxLength: 5 } }, ['photo']),
    requests: [
      ...limited,
      passes(form({ n: '7', photo: png }), { n: 7, photo: FILE }),
      passes(form({ 'photo[]': png }), { photo: FILE }),
      passes(form({ photo: '' }, { photo: png }), { photo: FILE }),
      fails(form({ photo: sentFile('ééé') }), '/photo maxLength: must be a file of at most 5 bytes'),
      fails(form({ photo: sentFile('a') }), '/photo minLength: must be a file of at least 2 bytes'),
      fails(form({ photo: emptyInput }), '/photo required: is required'),
      fails(form({ photo: '' }), '/photo required: is required'),
      fails(form({ photo: png }, { photo: png }), '/photo type: must be one file, not several'),
      fails(form({ photo: 'abc' }, { photo: png }), '/photo type: must be a file'),
      fails(form({ 'photo[size]': '3', 'photo[mimetype]': 'image/png' }), '/photo type: must be a file'),
      fails(form({ photo: png, other: png }), '/other additionalProperties: is not allowed'),
      fails(form({ photo: png, n: png }), '/n type: must be text, not a file'),
      passes(form({ photo: png, other: emptyInput }), { photo: FILE }),
    ],
  },
  {
    name: 'a list of files',
    schema: object({ photos: { ...list({ ...file, maxLength: 5 }), minItems: 1, maxItems: 2 } }),
    requests: [
      passes(form({ photos: emptyInput }), {}),
      passes(form({ photos: png }), { photos: [FILE] }),
      passes(form({ 'photos[]': png }, { 'photos[]': png }), { photos: [FILE, FILE] }),
      passes(form({ 'photos[0]': png, 'photos[1]': png }), { photos: [FILE, FILE] }),
      passes(form({ photos: png }, { photos: emptyInput }), { photos: [FILE] }),
      fails(form({ photos: png }, { photos: png }, { photos: png }), '/photos maxItems: must have at most 2 files'),
      fails(form({ photos: png }, { photos: large }), '/photos/1 maxLength: must be a file of at most 5 bytes'),
      fails(form({ photos: 'abc' }), '/photos/0 type: must be a file, not text'),
    ],
  },
  {
    name: 'a list, where text is not converted',
    schema: object({ photos: list(file) }),
    options: { coerce: false },
    requests: [passes(form({ photos: png }), { photos: [FILE] })],
  },
  {
    name: 'a name with brackets in the schema',
    schema: closed({ 'photos[]': list(file) }, ['photos[]']),
    requests: [passes(form({ 'photos[]': png }), { 'photos[]': [FILE] })],
  },
  {
    name: 'nested files',
    schema: closed({
      user: closed({ age: integer, avatar: file }, ['avatar']),
      pages: list(closed({ n: integer, scan: file }, ['scan'])),
    }),
    requests: [
      passes(form({ 'user[age]': '7', 'user[avatar]': png }), { user: { age: 7, avatar: FILE } }),
      fails(form({ 'user[age]': '7' }), '/user/avatar required: is required'),
      passes(form({ 'pages[0][scan]': png, 'pages[1][n]': '2', 'pages[1][scan]': png }), {
        pages: [{ scan: FILE }, { n: 2, scan: FILE }],
      }),
      fails(form({ 'pages[0][scan]': png, 'pages[1][n]': '2' }), '/pages/1/scan required: is required'),
    ],
  },
  {
    name: 'a limit beside $ref',
    schema: photoOf({ ...reference, maxLength: 5 }, { $defs: { file } }),
    requests: limited,
  },
  {
    name: 'halves in allOf',
    schema: { type: 'object', allOf: [photoOf({ ...string, maxLength: 5 }), photoOf(file)] },
    requests: limited.slice(0, 3),
  },
  {
    name: 'a definition that is text in one place, and half a file in another',
    schema: {
      ...object({ name: { $ref: '#/$defs/short' }, photo: { allOf: [{ $ref: '#/$defs/short' }, file] } }),
      $defs: { short: { ...string, maxLength: 5 } },
    },
    requests: [one, fails(form({ name: png }), '/name type: must be text, not a file')],
  },
  {
    name: 'TypeBox',
    schema: Type.Object({ photo: Type.String({ format: 'binary', maxLength: 5 }) }),
    requests: limited,
  },
  ...['draft-2020-12', 'draft-07', 'openapi-3.0'].map((target) => ({
    name: `Zod's ${target}`,
    needsType: true,
    schema: z.toJSONSchema(z.object({ photo: z.file().max(5).mime(['image/png', 'image/gif']) }), { target }),
    requests: [...limited, ...typed],
  })),
  {
    name: 'OpenAPI 3.1',
    needsType: true,
    schema: photoOf({ contentMediaType: 'image/png, Image/GIF', maxLength: 5 }),
    requests: [
      ...limited,
      ...typed,
      fails(form({ photo: png }, { photo: png }), '/photo type: must be one file, not several'),
    ],
  },
  {
    name: 'a union of types with their own limits',
    needsType: true,
    schema: photoOf({ oneOf: [{ contentMediaType: 'image/png' }, { contentMediaType: 'image/gif', maxLength: 5 }] }),
    requests: typed,
  },
  {
    name: 'a range of types, less one',
    needsType: true,
    schema: photoOf({ ...string, contentMediaType: 'image/*', not: { contentMediaType: 'image/gif' } }),
    requests: [
      passes(form({ photo: sentFile('abc', 'IMAGE/PNG; x=1') }), { photo: FILE }),
      fails(form({ photo: pdf }), '/photo contentMediaType: must be a file of type image/*'),
      fails(form({ photo: gif }), expect.stringMatching(/^\/photo not/)),
    ],
  },
  { name: 'any bytes', schema: photoOf({ contentMediaType: 'application/octet-stream' }), requests: [one] },
  {
    name: 'text of a media type',
    needsType: true,
    schema: closed({ rows: { ...string, contentMediaType: 'text/csv' } }, ['rows']),
    requests: [
      passes(form({ rows: 'a,b' }), { rows: 'a,b' }),
      passes(form({ rows: sentFile('a,b', 'text/csv'), other: png }), { rows: FILE, other: FILE }),
      fails(form({ rows: png }), '/rows contentMediaType: must be a file of type text/csv'),
    ],
  },
  ...[{ ...file, nullable: true }, { ...file, type: ['string', 'null'] }, { anyOf: [file, { type: 'null' }] }].map(
    (schema) => ({
      name: `nullable, as ${JSON.stringify(schema)}`,
      schema: object({ photo: schema }),
      requests: [
        one,
        passes(form({ photo: '' }), { photo: null }),
        passes(form({ photo: emptyInput }), {}),
        fails(form({ photo: 'abc' }), expect.stringMatching(/^\/photo type: must be a file.*, not text$/)),
        fails(form({ photo: png }, { photo: png }), '/photo type: must be one file, not several'),
      ],
    }),
  ),
  {
    name: 'a file or a link',
    schema: photoOf({ oneOf: [{ ...string, format: 'uri' }, file] }),
    requests: [one, passes(form({ photo: 'https://example.com/a' }), { photo: 'https://example.com/a' })],
  },
  {
    name: 'one file or several',
    schema: photoOf({ oneOf: [file, list(file)] }),
    requests: [one, passes(form({ photo: png }, { photo: png }), { photo: [FILE, FILE] })],
  },
  {
    name: 'a tagged union',
    schema: {
      type: 'object',
      discriminator: { propertyName: 'kind' },
      oneOf: [
        closed({ kind: { const: 'upload' }, photo: file }, ['kind', 'photo']),
        closed({ kind: { const: 'link' }, photo: string }, ['kind', 'photo']),
      ],
    },
    requests: [
      passes(form({ kind: 'upload', photo: png }), { kind: 'upload', photo: FILE }),
      fails(form({ kind: 'link', photo: png }), '/photo type: must be text, not a file'),
      fails(form({ kind: 'upload', photo: 'a' }), '/photo type: must be a file, not text'),
    ],
  },
  {
    name: 'conditions',
    schema: {
      ...object({ n: integer, alt: string, photo: file }),
      dependentRequired: { alt: ['photo'] },
      if: { properties: { n: { const: 1 } }, required: ['n'] },
      then: { properties: { photo: { maxLength: 5 } }, required: ['photo'] },
    },
    requests: [
      passes(form({ n: '2', alt: 'a', photo: large }), { n: 2, alt: 'a', photo: FILE }),
      fails(form({ n: '1', photo: large }), '/photo maxLength: must be a file of at most 5 bytes'),
      fails(form({ n: '1' }), '/photo required: is required'),
      fails(form({ alt: 'a' }), expect.stringMatching(/^\/photo dependentRequired/)),
    ],
  },
  {
    name: 'a recursive schema, and names that it leaves open',
    schema: { ...object({ child: { $ref: '#' }, mail: { format: 'email' } }), patternProperties: { '^scan': file } },
    requests: [
      passes(form({ 'child[child][scan1]': png }), { child: { child: { scan1: FILE } } }),
      fails(form({ 'child[scan1]': 'a' }), '/child/scan1 type: must be a file, not text'),
      fails(form({ mail: png }), '/mail type: must be text, not a file'),
    ],
  },
  {
    name: "unknownKeys: 'reject'",
    schema: photoOf(file),
    options: { unknownKeys: 'reject' },
    requests: [one, fails(form({ photo: png, other: png }), '/other additionalProperties: is not allowed')],
  },
  {
    name: "unknownKeys: 'strip'",
    schema: photoOf(file),
    options: { unknownKeys: 'strip' },
    requests: [passes(form({ photo: png, other: png, note: 'a' }), { photo: FILE })],
  },
  {
    name: 'readOnly',
    schema: object({ photo: file, thumbnail: { ...file, readOnly: true } }, ['photo', 'thumbnail']),
    options: { readOnly: 'reject' },
    requests: [one, fails(form({ photo: png, thumbnail: png }), '/thumbnail readOnly: is read-only')],
  },
  ...[{ photo: file }, {}].map((others) => ({
    name: `JSON parts, beside ${JSON.stringify(others)}`,
    needsBytes: true,
    schema: closed({
      meta: object({ n: integer }, ['n']),
      tags: list(string),
      rows: list(object({ n: integer })),
      ...others,
    }),
    requests: [
      passes(form({ meta: jsonBlob({ n: 1 }), tags: jsonBlob(['a,b']) }), { meta: { n: 1 }, tags: ['a,b'] }),
      passes(form({ rows: jsonBlob({ n: 1 }) }, { rows: jsonBlob({ n: 2 }) }), { rows: [{ n: 1 }, { n: 2 }] }),
      passes(form({ rows: jsonBlob({ n: 1 }) }), { rows: [{ n: 1 }] }),
      passes(form({ meta: sentFile('{"n":1}', 'application/octet-stream', 'blob') }), { meta: { n: 1 } }),
      fails(form({ meta: jsonBlob({}) }), '/meta/n required: is required'),
      fails(form({ meta: sentFile('{"n":', 'application/json', 'blob') }), expect.stringMatching(/^\/meta /)),
    ],
  })),
]
