import { compile, type JsonSchema, type Options } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { describeEngines } from './engines.ts'

type ExpectedIssue = [pointer: string, keyword: string, params: object, message: string, schemaPath: string]

interface Example {
  readonly schema: JsonSchema
  readonly options?: Options
  readonly accepts?: readonly unknown[]
  readonly refuses?: readonly unknown[]
  /** Refused values, each followed by all of its issues. */
  readonly explains?: readonly [value: unknown, ...issues: ExpectedIssue[]][]
}

/** Tests each example in both engines, and that its exported schema gives the same verdicts alone. */
export function describeExamples(name: string, examples: Record<string, Example>): void {
  describeEngines(name, (engine) => {
    for (const [title, { schema, options, accepts = [], refuses = [], explains = [] }] of Object.entries(examples)) {
      test(title, () => {
        const validator = compile(schema, { ...options, engine })
        const exported = compile(validator.toJSONSchema(), { ...options, schemas: [], dialect: undefined, engine })
        const values = [...accepts, ...refuses, ...explains.map(([value]) => value)]
        expect(values.filter((value) => validator.is(value))).toEqual(accepts)
        expect(values.filter((value) => validator.validate(value).ok)).toEqual(accepts)
        expect(values.filter((value) => exported.is(value))).toEqual(accepts)
        for (const [value, ...expected] of explains) {
          const { issues = [] } = validator.validate(value)
          expect(issues.map((it) => [it.pointer, it.keyword, it.params, it.message, it.schemaPath])).toEqual(expected)
        }
      })
    }
  })
}
