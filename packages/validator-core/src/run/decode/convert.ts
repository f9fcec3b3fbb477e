import type { Finding } from '../../base/graph/interpreter.ts'
import { type Place, withValue } from '../../base/graph/place.ts'
import { typeOf } from '../../base/json/type-set.ts'
import { type Evaluation, reword } from '../interpreter/evaluation.ts'
import { applicableShape, rewriteChildren } from './applicable.ts'
import type { Shape } from './shape.ts'

/** Applies the conversions that the author asked for to a valid value, from the inside out. */
export function convert(open: Shape, place: Place, run: Evaluation, failures: Finding[]): unknown {
  if (open.isInert || (place.value === null && open.roots.every(({ nullable }) => nullable))) return place.value
  const shape = applicableShape(open, place, run, 'first')
  const before = failures.length
  let value = rewriteChildren(shape, place, run, (childShape, child) =>
    failures.length > run.settings.limits.issues ? child.value : convert(childShape, child, run, failures),
  )
  const type = typeOf(place.value)
  // Where several schemas ask for one keyword's conversion, the nearest decides.
  const applied: string[] = []
  for (const { rules } of shape.nodes) {
    for (const rule of rules) {
      const { keyword, operand, appliesTo, name } = rule
      if (keyword.convert === undefined || !(appliesTo & type) || applied.includes(name) || failures.length > before) {
        continue
      }
      applied.push(name)
      const findings = run.collect(() => {
        value = keyword.convert?.(operand, withValue(place, value), run)
      }, rule)
      reword(findings, 0, place, rule)
      failures.push(...findings)
    }
  }
  return value
}
