// Type-checks each `ts` block of the documentation as a module of its own, and follows its relative links.

import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from './packages/manifests.ts'
import { run } from './packages/run.ts'

// Not under node_modules, where the compiler would not apply the project's `paths`.
const scratch = join(root, '.docs-check')
const pages = run(root, 'git', 'ls-files', '--cached', '--others', '--exclude-standard', '*.md', ':!api')
  .trim()
  .split('\n')

rmSync(scratch, { recursive: true, force: true })
mkdirSync(scratch)

let blocks = 0
for (const page of pages) {
  const text = readFileSync(join(root, page), 'utf8')
  for (const { 1: source, index } of text.matchAll(/^```ts\n(.*?)^```/gms)) {
    // Padding keeps the page's line numbers in the compiler's messages.
    const padding = '\n'.repeat(text.slice(0, index).split('\n').length)
    writeFileSync(join(scratch, `${page.replaceAll('/', '-')}.${++blocks}.mts`), `${padding}${source}export {}\n`)
  }
  for (const [, target = ''] of text
    .replace(/^```.*?^```|`[^`\n]*`/gms, '')
    .matchAll(/\]\((?!\w+:|#)([^)#]+)[^)]*\)/g)) {
    if (!existsSync(join(root, dirname(page), target))) {
      throw new Error(`${page} links to ${target}, which does not exist.`)
    }
  }
}

// The `gatepost` package resolves to its build, as for a user.
const config = {
  extends: '../tsconfig.json',
  compilerOptions: { noUnusedLocals: false },
  include: ['*.mts'],
  exclude: [],
}
writeFileSync(join(scratch, 'tsconfig.json'), JSON.stringify(config))
try {
  run(root, process.execPath, 'node_modules/typescript/bin/tsc', '--project', scratch)
  console.log(`ok   ${blocks} examples in ${pages.length} pages`)
} finally {
  rmSync(scratch, { recursive: true })
}
