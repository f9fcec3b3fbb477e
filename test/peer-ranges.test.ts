import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { frameworks } from './frameworks.ts'

const manifests = ['express', 'koa', 'fastify'].flatMap((family) => [
  { family, manifest: 'package.json' },
  { family, manifest: `packages/${family}/package.json` },
])

test.each(manifests)('the suite runs on both ends of each $family range in $manifest', ({ family, manifest }) => {
  const { peerDependencies } = JSON.parse(readFileSync(new URL(`../${manifest}`, import.meta.url), 'utf8'))
  const ranges = peerDependencies[family].split(' || ').sort()
  const tested = frameworks.filter((each) => each.family === family)
  const oldest = tested.filter(({ isOldest }) => isOldest)
  const newest = tested.filter(({ isOldest }) => !isOldest)
  expect(oldest.map(({ release }) => `^${release}`).sort()).toEqual(ranges)
  expect(newest.map(({ major }) => major).sort()).toEqual(oldest.map(({ major }) => major).sort())
})
