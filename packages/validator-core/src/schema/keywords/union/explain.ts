import type { Finding, Interpreter, IssueKind } from '../../../base/graph/interpreter.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { typesOf } from '../../../base/graph/node.ts'
import type { Attempt, Tag } from '../../../base/graph/outline.ts'
import { childPlace, type Place } from '../../../base/graph/place.ts'
import { equal } from '../../../base/json/equality.ts'
import { OBJECT, typeNames, typeOf } from '../../../base/json/type-set.ts'
import { type JsonObject, member } from '../../../base/json/values.ts'
import { enumeration } from '../any/enum.ts'
import { describeTypes, type } from '../any/type.ts'
import { required } from '../object/required.ts'
import type { Union } from './union.ts'

const discriminatorIssue: IssueKind = { name: 'discriminator', message: enumeration.message }

/** Reports a value that matches no branch as one branch would, and not with every branch's complaints. */
export function explainUnion(union: Union, place: Place, run: Interpreter): false {
  const allowedValues = allowedByAny(union, place.value)
  if (allowedValues !== undefined) return run.fail(place, { allowedValues }, enumeration)

  const candidates = union.candidates(place.value)
  const attempt = (node: SchemaNode): Attempt => ({ node, place })
  const meant = candidates.length < 2 ? candidates[0] : union.meant(place.value, candidates.map(attempt), run)
  if (meant !== undefined) {
    return run.adopt(run.rehearse(meant, place).map((found) => withOtherTypes(found, union, place)))
  }

  const tag = typeOf(place.value) === OBJECT ? union.tag : undefined
  if (tag !== undefined) return explainTag(union, tag, place as Place<JsonObject>, run)
  const names = [...union.typeNames]
  if (names.length === 0) return run.fail(place, { allowedValues: [] }, enumeration)
  return run.fail(place, { type: names.length === 1 ? names[0] : names }, type)
}

/** To name only the words that a branch allows would hide that, say, an integer is welcome too. */
function withOtherTypes(finding: Finding, union: Union, { depth, value }: Place): Finding {
  if (finding.authored || finding.place.depth !== depth || !['const', 'enum'].includes(finding.keyword)) return finding
  const others = union.nodes.reduce((types, node) => (typesOf(node) & typeOf(value) ? types : types | typesOf(node)), 0)
  const names = typeNames(others)
  return names.length === 0 ? finding : { ...finding, message: `${finding.message}, or ${describeTypes(names)}` }
}

/** The values of a union that, for a value of this type, is an enumeration in all but name. */
function allowedByAny(union: Union, value: unknown): unknown[] | undefined {
  const values = union.listedFor(typeOf(value))
  // A listed value has failed for another reason, which its branch knows.
  return values?.some((listed) => equal(listed, value)) ? undefined : values?.slice()
}

function explainTag(union: Union, { property, byValue }: Tag, object: Place<JsonObject>, run: Interpreter): false {
  const place = childPlace(object, property, member(object.value, property))
  if (place.value === undefined) return run.fail(place, { missingProperty: property }, required)
  const allowedValues = [...byValue.keys()]
  if (union.discriminator === undefined) return run.fail(place, { allowedValues }, enumeration)
  const error = typeof place.value === 'string' ? 'mapping' : 'tag'
  return run.fail(place, { error, tag: property, allowedValues }, discriminatorIssue)
}
