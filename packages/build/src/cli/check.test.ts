import { expect, test } from 'vitest'
import { command } from '../test-support/command.ts'
import { Folder } from '../test-support/folder.ts'

const placeOf = (line) => line.slice(0, line.indexOf(': '))

test('reports every mistake of every file once, where it is written', async () => {
  const folder = new Folder({
    'a.json': {
      properties: { x: { minLenght: 1 }, y: { type: ['strng'] }, z: { $ref: 'c.yaml' }, w: { $ref: '#/$defs/bad' } },
      $defs: { bad: 5 },
    },
    'b.ts':
      "export const user = { format: 'emial', items: { $ref: 'gone.json' } }\nexport const fine = { decode: String }",
    'c.yaml': 'required: true\nmaximum: high',
    'd.json': '{\n  "type": "string",\n}',
    'e.ts': 'export const a = {}\nexport const b = {{',
    'f.ts': "throw new Error('No database.')",
  })
  const { code, output, errors } = await command(folder, 'check .')
  expect(errors.map(placeOf).sort()).toEqual([
    'a.json#/$defs/bad',
    'a.json#/properties/x/minLenght',
    expect.stringContaining('a.json#/properties/y/type'),
    'b.ts#/user/format',
    'b.ts#/user/items/$ref',
    'c.yaml#/maximum',
    'c.yaml#/required',
    'd.json:3',
    'e.ts:2',
    'f.ts',
  ])
  expect(errors).toContainEqual(expect.stringContaining('Did you mean "minLength"?'))
  expect(errors).toContainEqual(expect.stringContaining('No file has that path'))
  expect([code, output]).toEqual([1, 'Checked 6 files: 10 mistakes, 0 warnings.\n'])
})

test('warns of risky patterns wherever they stand, and fails on them when asked to', async () => {
  const folder = new Folder({
    'a.json': {
      pattern: '^[a-z]+$',
      patternProperties: { '\\d+\\d+x': true },
      $defs: { unused: { pattern: '^(a+)+$' }, flagged: { regexp: '/^(a|A)*$/i' } },
      examples: [{ pattern: '^(b+)+$' }],
    },
  })
  const { code, errors } = await command(folder, 'check a.json')
  expect(errors.toSorted()).toEqual([
    expect.stringMatching(/^a.json#\/\$defs\/flagged\/regexp: warning: .* exponential/),
    expect.stringMatching(/^a.json#\/\$defs\/unused\/pattern: warning: .* exponential/),
    expect.stringMatching(/^a.json#\/patternProperties: warning: .* polynomial/),
  ])
  expect([code, (await command(folder, 'check a.json --error-on-warnings')).code]).toEqual([0, 1])
})

test('does not choose between two schemas with one id', async () => {
  const files = { 'a.json': { $ref: 'urn:x:y' }, 'b.json': { $id: 'urn:x:y' }, 'c.json': { $id: 'urn:x:y', const: 1 } }
  expect((await command(new Folder(files), 'check .')).errors).toEqual([
    'a.json#/$ref: Different schemas have the id "urn:x:y": b.json and c.json. Rename one.',
  ])
})

test('keeps a finding on one line', async () => {
  const { errors } = await command(new Folder({ 'a.json': { properties: { 'a\n\u001b[2J': 1 } } }), 'check a.json')
  expect(errors.map(placeOf)).toEqual(['a.json#/properties/a\\u000a\\u001b[2J'])
})

test.each(['check a.json', 'compile a.json --out-dir out', 'validate --schema a.json data.json'])(
  '%s lists the warnings where they are written, and passes',
  async (line) => {
    const folder = new Folder({ 'a.json': { $ref: 'b.json' }, 'b.json': { maxContains: 1 }, 'data.json': [] })
    const { code, errors } = await command(folder, line)
    expect(errors).toEqual([expect.stringMatching(/^b.json#\/maxContains: warning: .* \(GATEPOST_NO_EFFECT\)$/)])
    expect(code).toBe(0)
  },
)
