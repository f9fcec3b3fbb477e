// Runs every fuzz test for long, with a fresh seed. Arguments narrow it to the files whose paths contain them.

import { spawnSync } from 'node:child_process'
import { randomInt } from 'node:crypto'

const FUZZ_SEED = process.env.FUZZ_SEED ?? String(randomInt(2 ** 31))
const FUZZ_RUNS = process.env.FUZZ_RUNS ?? '20000'
const filters = process.argv.length > 2 ? process.argv.slice(2) : ['.fuzz.test.ts']

console.log(`To repeat this run: FUZZ_SEED=${FUZZ_SEED} FUZZ_RUNS=${FUZZ_RUNS} npm run fuzz`)
const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=0', ...filters],
  {
    stdio: 'inherit',
    env: { ...process.env, FUZZ_SEED, FUZZ_RUNS },
  },
)
process.exitCode = status ?? 1
