// `transform`, and the `before` of a user's keyword, give the value that the checks see.

import { type Code, code, lines, when } from '../../../base/code/code.ts'
import type { Subject } from '../../../base/graph/generator.ts'
import { type Place, withValue } from '../../../base/graph/place.ts'
import { ANY, type TypeSet, typeOf } from '../../../base/json/type-set.ts'
import { generateTypeTest } from '../../generator/type-tests.ts'
import type { DecodingGenerator } from '../generator.ts'
import type { Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'

/** Applies the preparations for the value's type. Once text has been read, those for the types in `done` are left out. */
export function prepare({ rewrites }: Shape, place: Place, walk: Walk, done: TypeSet = 0): unknown {
  let { value } = place
  for (const { keyword, operand, appliesTo } of walk.prepares ? rewrites : []) {
    if (appliesTo & typeOf(value) && !(appliesTo & done)) {
      value = keyword.prepare?.(operand, withValue(place, value), walk.run)
    }
  }
  return value
}

/** Statements that declare the variable of `prepared`. */
export function generatePreparation({ rewrites }: Shape, prepared: Subject, generator: DecodingGenerator): Code {
  const steps = rewrites.map(({ keyword, operand, appliesTo }) => {
    const call =
      keyword.generatePrepare?.(operand, prepared.value, generator) ??
      code`${generator.constant(keyword.prepare)}(${generator.constant(operand)}, ${prepared.place}, walk.run)`
    return when(generateTypeTest(prepared.value, ANY, appliesTo), code`${prepared.value} = ${call};`)
  })
  return lines([code`let ${prepared.value} = value;`, when(code`walk.prepares`, lines(steps))])
}
