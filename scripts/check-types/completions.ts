import { join } from 'node:path'
import ts from 'typescript'

const imports = `
import { validate } from '@gatepost/express'
import { compile, partial, pick } from '@gatepost/validator-core'
`

/** Code with `|` at the cursor, and words that an editor must offer there. */
const expectations: Record<string, string[]> = {
  'compile({ | })': ['type', 'prefixItems', 'additionalItems', '$dynamicRef', 'nullable', 'decode', 'isAfter'],
  'validate({ | })': ['params', 'query', 'body', 'responses', 'properties'],
  "validate({ body: { type: 'object', | } })": ['properties', 'required', 'errorMessage'],
  'validate({ query: { properties: { page: { | } } } })': ['minimum', 'default', 'collectionFormat'],
  "validate({ body: { anyOf: [{ items: { type: '|' } }] } })": ['integer', 'string'],
  "validate({ body: { type: 'string', format: '|' } })": ['email', 'date-time'],
  "validate({ body: { type: 'string', decode: '|' } })": ['date', 'bigint', 'bytes'],
  'validate({ body: true }, { | })': ['schemas', 'unknownKeys'],
  "pick({ properties: { id: {}, name: {} } }, ['|'])": ['id', 'name'],
  'partial({}, { | })': ['deep', 'schemas'],
}

/** Asks the language service for completions, as an editor does. Gives a line for each that is not offered. */
export function missingCompletions(root: string): string[] {
  const file = join(root, 'unsaved.ts')
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  let text = ''

  const read = (name: string): string | undefined => (name === file ? text : ts.sys.readFile(name))
  const service = ts.createLanguageService({
    getCompilationSettings: () => options,
    getCurrentDirectory: () => root,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? text : ''),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
    fileExists: (name) => name === file || ts.sys.fileExists(name),
    readFile: read,
  })

  return Object.entries(expectations).flatMap(([code, words]) => {
    text = imports + code.replace('|', '')
    const completions = service.getCompletionsAtPosition(file, imports.length + code.indexOf('|'), {})
    const offered = new Set(completions?.entries.map(({ name }) => name))
    return words.filter((word) => !offered.has(word)).map((word) => `${code} does not offer ${word}`)
  })
}
