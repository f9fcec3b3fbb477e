import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { command } from '../test-support/command.ts'
import { Folder } from '../test-support/folder.ts'

test.each([
  ['--help', 'Exit codes'],
  ['compile --help', '--out-dir'],
  ['help validate', '--schema'],
])('prints help for %s', async (line, text) => {
  expect(await command(new Folder({}), line)).toMatchObject({ code: 0, output: expect.stringContaining(text) })
})

test.each([
  ['', 'Usage'],
  ['complie', 'Did you mean compile?'],
  ['compile a.json', '--out-dir'],
  ['check a.json --dialect draft-03', 'draft-04'],
  ['check a.json missing/*.json', 'No file matches "missing/*.json"'],
  ['check !a.json', 'Name at least one file'],
  ['validate -s a.json !a.json', 'Name at least one file'],
  ['compile a.json a.yaml -o out', 'would both become out/a.mjs'],
  ['compile a.json -o out --root other', 'not inside the root'],
  ['check a.json -c typo.json', 'Unknown setting "option"'],
  ['check a.json -c wrong.json', 'Did you mean "coerce"?'],
  ['validate -s missing.json a.json', 'There is no such file'],
  ['validate -s typo.json a.json', 'Unknown keyword "option"'],
])('exits with 2 for "%s"', async (line, text) => {
  const folder = new Folder({
    'a.json': {},
    'a.yaml': '{}',
    'typo.json': { option: {} },
    'wrong.json': { options: { coerse: true } },
  })
  const { code, errors } = await command(folder, line)
  expect([code, errors.join('\n')]).toEqual([2, expect.stringContaining(text)])
})

test('the installed command reads standard input and sets the exit code', () => {
  const folder = new Folder({ 'a.ts': "export default { type: 'string' }" })
  const bin = fileURLToPath(new URL('../../bin/gatepost.js', import.meta.url))
  const statusFor = (input) =>
    spawnSync(process.execPath, [bin, 'validate', '-s', 'a.ts', '-'], { cwd: folder.path, input }).status
  expect([statusFor('"text"'), statusFor('1')]).toEqual([0, 1])
})
