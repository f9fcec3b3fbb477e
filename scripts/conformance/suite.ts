import { join } from 'node:path'
import { listJsonFiles, readJson } from './files.ts'
import type { Case, Group, Schema } from './run.ts'

interface SuiteGroup {
  readonly description: string
  readonly schema: Schema
  readonly tests: readonly Case[]
}

const dialects = {
  draft4: 'draft-04',
  draft6: 'draft-06',
  draft7: 'draft-07',
  'draft2019-09': '2019-09',
  'draft2020-12': '2020-12',
} as const

const kinds = ['required', 'format', 'other optional'] as const

/** Reads a checkout of the official JSON-Schema-Test-Suite, in the order of the table. */
export function readSuite(folder: string): Group[] {
  const schemas = readRemotes(join(folder, 'remotes'))
  return Object.entries(dialects).flatMap(([draft, dialect]) => {
    const files = listJsonFiles(join(folder, 'tests', draft))
    files.sort((left, right) => kinds.indexOf(kindOf(left)) - kinds.indexOf(kindOf(right)))
    return files.flatMap((file) =>
      readJson<SuiteGroup[]>(folder, 'tests', draft, file).map(({ description, schema, tests }) => ({
        row: { standard: dialect, kind: kindOf(file) },
        file: `${draft}/${file}`,
        description,
        schema: () => schema,
        options: { dialect, schemas, strict: false, assertFormats: assertsFormats(file), onWarning() {} },
        cases: tests,
      })),
    )
  })
}

/** Required cases take formats for annotations, and one optional file tests that a meta-schema can overrule that. */
function assertsFormats(file: string): boolean {
  return kindOf(file) !== 'required' && !file.endsWith('format-assertion.json')
}

function kindOf(file: string): (typeof kinds)[number] {
  if (file.startsWith('optional/format/')) return 'format'
  return file.startsWith('optional/') ? 'other optional' : 'required'
}

/** The suite refers to its remotes by these URIs. Nothing is served or fetched. */
function readRemotes(folder: string): Record<string, Schema> {
  return Object.fromEntries(
    listJsonFiles(folder).map((file) => [`http://localhost:1234/${file}`, readJson<Schema>(folder, file)]),
  )
}
