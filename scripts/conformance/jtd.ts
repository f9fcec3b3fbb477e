import { SchemaError } from '@gatepost/validator-core'
import { fromJTD } from '@gatepost/validator-core/jtd'
import { readJson } from './files.ts'
import { columns, type Group, type Outcome } from './run.ts'

interface Vector {
  readonly schema: unknown
  readonly instance: unknown
  readonly errors: readonly unknown[]
}

/** Reads the JSON Type Definition specification's vectors. They run with the default options, strict mode included. */
export function readJtdVectors(folder: string): Group[] {
  const file = 'validation.json'
  return Object.entries(readJson<Record<string, Vector>>(folder, file)).map(([description, vector]) => ({
    row: { standard: 'JTD', kind: 'validation' },
    file,
    description,
    schema: () => fromJTD(vector.schema),
    options: {},
    cases: [{ description: 'verdict', data: vector.instance, valid: vector.errors.length === 0 }],
  }))
}

/** These are refused before any engine runs, so each column gets the same outcome. */
export function runInvalidJtdSchemas(folder: string): Outcome[] {
  const file = 'invalid_schemas.json'
  const row = { standard: 'JTD', kind: 'invalid schemas' }
  return Object.entries(readJson<Record<string, unknown>>(folder, file)).flatMap(([description, schema]) => {
    const fault = findRefusalFault(schema)
    return columns.map((column) => ({ row, column, name: `${file}: ${description}`, fault }))
  })
}

function findRefusalFault(schema: unknown): string | undefined {
  try {
    fromJTD(schema)
    return 'was accepted'
  } catch (error) {
    return error instanceof SchemaError ? undefined : `threw ${String(error)}`
  }
}
