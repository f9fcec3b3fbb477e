import { compile } from '@gatepost/validator-core'
import { type Exception, exceptions } from './exceptions.ts'

export type Schema = Parameters<typeof compile>[0]
type Options = NonNullable<Parameters<typeof compile>[1]>
type Validator = ReturnType<typeof compile>

export interface Case {
  readonly description: string
  readonly data: unknown
  readonly valid: boolean
}

/** One schema with its cases. */
export interface Group {
  /** The row of the table that these cases count towards. */
  readonly row: { readonly standard: string; readonly kind: string }
  readonly file: string
  readonly description: string
  /** A function, so that a failure to build the schema is a miss like any other. */
  readonly schema: () => Schema
  readonly options: Options
  readonly cases: readonly Case[]
}

export const columns = ['Interpreter', 'Generated', 'Round trip'] as const
type Column = (typeof columns)[number]

/** One case in one column. */
export interface Outcome {
  readonly row: Group['row']
  readonly column: Column
  readonly name: string
  /** What went wrong; undefined for a pass. */
  readonly fault: string | undefined
  readonly exception?: Exception | undefined
}

export function isMiss({ fault, exception }: Outcome): boolean {
  return fault !== undefined && exception === undefined
}

export function runGroup(group: Group): Outcome[] {
  return columns.flatMap((column) => {
    let validator: Validator | undefined
    return group.cases.map((testCase) => ({
      row: group.row,
      column,
      name: `${group.file}: ${group.description}: ${testCase.description}`,
      fault: catchFault(() => {
        validator ??= compileFor(column, group)
        return findFault(validator, testCase)
      }),
      exception: exceptions.find(
        ({ file, description }) => file === group.file && description === testCase.description,
      ),
    }))
  })
}

function compileFor(column: Column, { schema, options, row }: Group): Validator {
  if (column === 'Interpreter') return compile(schema(), { ...options, engine: 'interpreter' })
  if (column === 'Generated') return compile(schema(), { ...options, engine: 'generated' })
  // The exported schema must stand alone, so it gets neither the dialect nor the other documents.
  return compile(compile(schema(), options).toJSONSchema(), {
    strict: options.strict,
    assertFormats: row.kind !== 'required',
  })
}

function findFault(validator: Validator, { data, valid }: Case): string | undefined {
  if (validator.is(data) !== valid) return `is() gave ${!valid}`
  const result = validator.validate(data)
  if (result.ok !== valid) return `validate() gave ${!valid}`
  if (!result.ok && result.issues.length === 0) return 'validate() failed without an issue'
  return undefined
}

function catchFault(check: () => string | undefined): string | undefined {
  try {
    return check()
  } catch (error) {
    return `threw ${String(error).replaceAll('\n', ' ')}`
  }
}
