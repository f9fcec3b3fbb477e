// `decode`, and the `after` of a user's keyword, convert a valid value, from the inside out.

import { type Code, code, lines, NOTHING, when } from '../../../base/code/code.ts'
import { applicableSchemas } from '../../../base/graph/branches.ts'
import type { Rule } from '../../../base/graph/model.ts'
import { branchesIn } from '../../../base/graph/outline.ts'
import { type Place, withValue } from '../../../base/graph/place.ts'
import { typeOf } from '../../../base/json/type-set.ts'
import { reword } from '../../interpreter/evaluation.ts'
import { applicableShape } from '../applicable.ts'
import type { DecodingGenerator } from '../generator.ts'
import type { Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'

export function convertValue(open: Shape, place: Place, walk: Walk): unknown {
  if (place.value === null && admitsNullOutright(open)) return null
  if (open.choice !== undefined) return walk.read(applicableShape(open, place, walk, 'first'), place)
  const failedBefore = walk.failures?.length
  return hasFailedEnough(walk) ? place.value : convertItself(open, place, walk, walk.descend(open, place), failedBefore)
}

export function generateConversion(shape: Shape, generator: DecodingGenerator): Code {
  if (shape.choice !== undefined) {
    for (const branch of branchesIn(shape.choice)) generator.read(shape.choosing([branch]), generator.here())
    generator.read(shape.choosing([]), generator.here())
    return code`return ${generator.interpret(convertValue, shape)};`
  }
  const members = generator.descend(shape, generator.here())
  const itself = code`${generator.constant(convertItself)}(${generator.constant(shape)}, place, walk, ${members}, failedBefore)`
  return lines([
    admitsNullOutright(shape) ? when(code`value === null`, code`return null;`) : NOTHING,
    code`const failedBefore = walk.failures?.length;`,
    when(code`failedBefore !== undefined && ${generator.constant(hasFailedEnough)}(walk)`, code`return value;`),
    code`return ${shape.rewrites.length === 0 ? members : itself};`,
  ])
}

function admitsNullOutright({ roots }: Shape): boolean {
  return roots.every(({ nullable }) => nullable)
}

function hasFailedEnough({ failures, plan }: Walk): boolean {
  return (failures?.length ?? 0) > plan.graph.settings.limits.issues
}

/** `converted` is the value with its members converted. If one of them has failed, the value's own conversions are left out. */
function convertItself(
  { rewrites }: Shape,
  place: Place,
  walk: Walk,
  converted: unknown,
  failedBefore: number | undefined,
): unknown {
  const type = typeOf(place.value)
  let value = converted
  for (let index = 0; index < rewrites.length && walk.failures?.length === failedBefore; index++) {
    const rule = rewrites[index] as Rule
    const applies = (other: Rule): boolean => other.name === rule.name && (other.appliesTo & type) !== 0
    // Where several schemas ask for one keyword's conversion, the nearest decides.
    if (rewrites.findIndex(applies) !== index) continue
    const findings = walk.run.collect(() => {
      value = rule.keyword.convert?.(rule.operand, withValue(place, value), walk.run)
    }, rule)
    if (findings.length === 0) continue
    reword(findings, 0, place, rule)
    walk.failures ??= []
    walk.failures.push(...findings)
  }
  return value
}

/** Whether `decode` can convert a valid value. A user's `after` cannot refuse one, and so is not called. */
export function isConvertible({ roots }: Shape, place: Place, { run }: Walk): boolean {
  const rules = roots.flatMap((root) => applicableSchemas(root, place, run)).flatMap((node) => node.rules)
  const rule = rules.find(({ keyword }) => keyword.convert !== undefined && !keyword.readsSurroundings)
  return run.collect(() => rule?.keyword.convert?.(rule.operand, place, run), rule).length === 0
}
