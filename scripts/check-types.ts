// Runs the type tests (`*.test-d.ts`) on each supported compiler and framework major.
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import tsconfig from '../tsconfig.json' with { type: 'json' }
import { missingCompletions } from './check-types/completions.ts'
import { composedRoute } from './check-types/composed-routes.ts'
import { everydayRoute } from './check-types/everyday-routes.ts'
import { countInstantiations } from './check-types/instantiations.ts'
import { resourceOptions, resourceRoute } from './check-types/resource-routes.ts'
import { manyRoutes, routeCount } from './check-types/routes.ts'
import { root } from './packages/manifests.ts'

interface Project {
  title: string
  include: string[]
  /** Declarations to use in place of the installed ones. */
  replace?: Record<string, string>
}

const scratch = join(root, 'node_modules/.cache/check-types')
const compilers = ['typescript', 'typescript-latest']

function writeScratch(name: string, text: string): string {
  const file = join(scratch, name)
  writeFileSync(file, text)
  return file
}

function writeConfig({ include, replace = {} }: Project): string {
  const targets = [...Object.entries(tsconfig.compilerOptions.paths), ...Object.entries(replace)]
  const paths = Object.fromEntries(targets.map(([name, target]) => [name, [target].flat().map((to) => join(root, to))]))
  const config = { extends: join(root, 'tsconfig.json'), compilerOptions: { paths }, include, exclude: [] }
  return writeScratch('tsconfig.json', JSON.stringify(config))
}

function report(title: string, passed: boolean): void {
  console.log(`${passed ? 'ok  ' : 'FAIL'} ${title}`)
  if (!passed) process.exitCode = 1
}

function check(project: Project, compiler: string): void {
  const { version } = createRequire(import.meta.url)(`${compiler}/package.json`) as { version: string }
  const command = [join(root, 'node_modules', compiler, 'bin/tsc'), '--project', writeConfig(project)]
  const start = performance.now()
  const { status } = spawnSync(process.execPath, command, { cwd: root, stdio: 'inherit' })
  const seconds = ((performance.now() - start) / 1000).toFixed(1)
  report(`${project.title}, TypeScript ${version} (${seconds} s)`, status === 0)
}

const testsOf = (name: string): string => join(root, 'packages', name, 'src/**/*.test-d.ts')

mkdirSync(scratch, { recursive: true })

/** Modules of many routes, each with the most instantiations that it may take. */
const apps = [
  { kind: 'everyday', source: manyRoutes(everydayRoute), bound: 350_000 },
  { kind: 'resource', source: manyRoutes(resourceRoute, resourceOptions), bound: 400_000 },
  { kind: 'composed', source: manyRoutes(composedRoute), bound: 525_000 },
].map((app) => ({ ...app, file: writeScratch(`${app.kind}.mts`, app.source) }))

const projects: Project[] = [
  { title: 'type tests', include: [testsOf('*')] },
  {
    title: 'Express 4 and Fastify 4',
    include: [testsOf('express'), testsOf('fastify')],
    replace: { express: 'node_modules/@types/express4/index.d.ts', fastify: 'node_modules/fastify4/fastify.d.ts' },
  },
  { title: `${apps.length * routeCount} routes`, include: apps.map(({ file }) => file) },
]

for (const project of projects) {
  for (const compiler of compilers) check(project, compiler)
}

for (const { kind, file, bound } of apps) {
  const count = countInstantiations(root, file)
  report(`${routeCount} ${kind} routes take ${count} instantiations, of at most ${bound}`, count <= bound)
}

const missing = missingCompletions(root)
for (const line of missing) console.log(line)
report('completions in an inline schema', missing.length === 0)
