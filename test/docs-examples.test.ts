// Runs every `ts` block in the docs that states a result or imports `node:assert`. A result is a comment
// after an expression, on its line or the next, and must equal it deeply:
//
//   validator.is(2) // => true
//   validator.validate(3).issues?.map(({ message }) => message)
//   // => ['must be even']
//
// A result may go on over further comment lines that are indented. Top-level `await` works.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'

const root = join(import.meta.dirname, '..')
const AsyncFunction = (async () => {}).constructor
const RESULT = /^\s*\/\/ => (.*(?:\n *\/\/ {2,}.*)*)/

function runnableBlocks(page) {
  const text = readFileSync(join(root, page), 'utf8')
  return [...text.matchAll(/^```ts\n(.*?)^```/gms)]
    .map(({ 1: source, index }) => ({ source, line: text.slice(0, index).split('\n').length }))
    .filter(({ source }) => source.includes('// =>') || source.includes("'node:assert"))
}

/** The source with each expression that has a result turned into a call of `compare`. */
function withComparisons(source) {
  const { statements } = ts.createSourceFile('example.ts', source, ts.ScriptTarget.Latest, true)
  const rewritten = statements.map((statement) => {
    const result = ts.isExpressionStatement(statement) && RESULT.exec(source.slice(statement.end))?.[1]
    if (!result) return statement.getText()
    return `compare(${statement.expression.getText()}, ${result.replaceAll(/\n *\/\//g, '\n')}\n)`
  })
  return rewritten.join(';\n')
}

async function run(source) {
  const modules = new Map()
  for (const { fileName } of ts.preProcessFile(source).importedFiles) {
    modules.set(fileName, { ...(await import(fileName)), __esModule: true })
  }
  const { outputText } = ts.transpileModule(withComparisons(source), {
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 },
  })
  let compared = 0
  const compare = (actual, stated) => {
    compared++
    expect(actual).toEqual(stated)
  }
  await new AsyncFunction('require', 'exports', 'compare', outputText)((name) => modules.get(name), {}, compare)
  return compared
}

const pages = [
  ...readdirSync(root),
  ...readdirSync(join(root, 'docs'), { recursive: true }).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'))

for (const page of pages) {
  for (const { source, line } of runnableBlocks(page)) {
    test(`${page}:${line}`, async () => {
      expect(await run(source), 'each result must follow a top-level expression').toBe(source.split('// =>').length - 1)
    })
  }
}

describe('the runner', () => {
  const example = (result) => `import { compile } from '@gatepost/validator-core'
const { issues } = await compile({ type: 'string' }).validateAsync(1 as unknown)
issues?.map(({ keyword }) => keyword)
// => [
//   '${result}']`

  test('accepts a true result', () => expect(run(example('type'))).resolves.toBe(1))
  test('refuses a false one', () => expect(run(example('enum'))).rejects.toThrow('enum'))
})
