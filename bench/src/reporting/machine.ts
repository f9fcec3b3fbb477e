import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { arch, availableParallelism, cpus, loadavg, totalmem, type } from 'node:os'
import { join } from 'node:path'
import type { Settings } from '../harness/settings.ts'

const packages = [
  '@gatepost/validator-core',
  'ajv',
  'ajv-formats',
  'ajv-keywords',
  'ata-validator',
  'typebox',
  'express',
  'express-json-validator-middleware',
  'koa',
  'fastify',
]

// Not every package exports its package.json, so look where Node would.
function versionOf(name: string): string {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? []
  const manifest = folders.map((folder) => join(folder, name, 'package.json')).find(existsSync)
  return manifest ? JSON.parse(readFileSync(manifest, 'utf8')).version : 'missing'
}

export function describeMachine({ quick }: Settings): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`
  return [
    `# Benchmark${quick ? ' (quick run: rough figures)' : ''}`,
    '',
    `- Machine: ${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}, ${type()} ${arch()}`,
    `- Load average at the start: ${loadavg()[0]?.toFixed(2)}`,
    `- Node ${process.versions.node}, ${packages.map((name) => `${name} ${versionOf(name)}`).join(', ')}`,
    '- Figures are medians over the rounds, ± half the interquartile range.',
  ].join('\n')
}
