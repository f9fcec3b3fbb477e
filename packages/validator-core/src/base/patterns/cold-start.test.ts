import { createRequire } from 'node:module'
import { compile } from '@gatepost/validator-core'
import { expect, test } from 'vitest'

const { raw } = String
const loadedLibraries = () =>
  Object.keys(createRequire(import.meta.url).cache).filter((path) => /re2js|regexpp/.test(path))

test('loads the pattern libraries only once a text could be costly', () => {
  for (const [pattern, text] of [
    [raw`^[A-Z]{3}-\d{4}$`, 'ABC-1234'],
    ['^[a-z0-9_-]+$', 'user_name'],
    [raw`^\d{5}(-\d{4})?$`, '12345-6789'],
    ['^[a-z0-9]+(?:-[a-z0-9]+)*$', 'a-title-of-quite-an-ordinary-length'],
    [raw`\s+$`, 'trailing '],
  ]) {
    expect(compile({ pattern }).is(text)).toBe(true)
  }
  expect(loadedLibraries()).toEqual([])

  expect(compile({ pattern: raw`\s+$` }).is(' '.repeat(10_000))).toBe(true)
  expect(loadedLibraries()).toHaveLength(2)
})
