import { type Code, code, ensure, literal } from '../../base/code/code.ts'
import type { Generator } from '../../base/graph/generator.ts'
import type { Keyword } from '../../base/graph/keyword.ts'
import { ARRAY, OBJECT, type TypeSet } from '../../base/json/type-set.ts'
import { type JsonObject, keysOf } from '../../base/json/values.ts'
import { isCount, readCount } from './operands.ts'
import { plural } from './wording.ts'

interface Measure<Value> {
  readonly appliesTo: TypeSet
  readonly units: readonly [one: string, many: string]
  size(value: Value): number
  generateSize(value: Code, generator: Generator): Code
}

const items: Measure<unknown[]> = {
  appliesTo: ARRAY,
  units: ['item', 'items'],
  size: (array) => array.length,
  generateSize: (array) => code`${array}.length`,
}

const properties: Measure<JsonObject> = {
  appliesTo: OBJECT,
  units: ['property', 'properties'],
  size: (object) => keysOf(object).length,
  generateSize: (object, generator) => code`${generator.constant(keysOf)}(${object}).length`,
}

function sizeLimit<Value>(name: string, side: 'least' | 'most', measure: Measure<Value>): Keyword<number, Value> {
  const isLower = side === 'least'
  const holds = (value: Value, limit: number): boolean =>
    isLower ? measure.size(value) >= limit : measure.size(value) <= limit
  return {
    name,
    appliesTo: measure.appliesTo,
    fromData: `must have at ${side} as many ${measure.units[1]} as % says`,
    hasFixedMessage: true,
    read: readCount,
    judgeBy: (limit, value) => (isCount(limit) ? holds(value, limit) : undefined),
    interpret: (limit, place, run) => holds(place.value, limit) || run.fail(place, { limit }),
    generate: (limit, { value }, generator) =>
      ensure(code`${measure.generateSize(value, generator)} ${isLower ? code`>=` : code`<=`} ${literal(limit)}`),
    message: ({ limit }: { limit: number }) => `must have at ${side} ${plural(limit, ...measure.units)}`,
  }
}

export const minItems = sizeLimit('minItems', 'least', items)
export const maxItems = sizeLimit('maxItems', 'most', items)
export const minProperties = sizeLimit('minProperties', 'least', properties)
export const maxProperties = sizeLimit('maxProperties', 'most', properties)
