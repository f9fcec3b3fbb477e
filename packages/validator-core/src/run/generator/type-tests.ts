import { type Code, code, either } from '../../base/code/code.ts'
import {
  ARRAY,
  BIGINT,
  BOOLEAN,
  CONTAINER,
  FRACTION,
  INTEGER,
  NON_FINITE,
  NOT_JSON,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  type TypeSet,
} from '../../base/json/type-set.ts'

type Test = readonly [types: TypeSet, condition: (value: Code) => Code]

/** Conditions that hold for exactly a set of types, the cheapest first. */
const tests: readonly Test[] = [
  [STRING, (value) => code`typeof ${value} === 'string'`],
  [BOOLEAN, (value) => code`typeof ${value} === 'boolean'`],
  [NULL, (value) => code`${value} === null`],
  [NUMBER | NON_FINITE, (value) => code`typeof ${value} === 'number'`],
  [NUMBER, (value) => code`Number.isFinite(${value})`],
  [INTEGER, (value) => code`Number.isInteger(${value})`],
  [FRACTION, (value) => code`Number.isFinite(${value}) && !Number.isInteger(${value})`],
  [NON_FINITE, (value) => code`typeof ${value} === 'number' && !Number.isFinite(${value})`],
  [BIGINT, (value) => code`typeof ${value} === 'bigint'`],
  [CONTAINER, (value) => code`typeof ${value} === 'object' && ${value} !== null`],
  [ARRAY, (value) => code`Array.isArray(${value})`],
  [OBJECT, (value) => code`typeof ${value} === 'object' && ${value} !== null && !Array.isArray(${value})`],
]

/** Whether a value, known to be of the `possible` types, is of the `wanted` ones. */
export function generateTypeTest(value: Code, possible: TypeSet, wanted: TypeSet): Code {
  const unwanted = possible & ~wanted
  if (unwanted === 0) return code`true`
  if (possible & wanted & NOT_JSON) return code`!${generateTypeTest(value, possible, unwanted)}`
  const conditions: Code[] = []
  let left = possible & wanted
  for (const [types, condition] of tests) {
    if (!(types & left) || types & unwanted) continue
    conditions.push(condition(value))
    left &= ~types
  }
  return either(conditions)
}
