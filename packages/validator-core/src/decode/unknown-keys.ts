import type { Evaluation } from '../engines/evaluation.ts'
import { operandsOf } from '../graph/node.ts'
import type { Place } from '../graph/place.ts'
import { shorten } from '../json/text.ts'
import { isContainer } from '../json/values.ts'
import { additionalProperties } from '../keywords/object/additional-properties.ts'
import { DeclaredNames } from '../keywords/object/declared-names.ts'
import { unevaluatedProperties } from '../keywords/object/unevaluated-properties.ts'
import { remember } from '../support/remember.ts'
import { applicableShape, rewriteChildren } from './applicable.ts'
import { mentionedNames, sameValueSchemas } from './mentioned-names.ts'
import { ABSENT } from './policy.ts'
import type { Shape } from './shape.ts'

type KeyTest = (key: string) => boolean

const knownKeyTests = new WeakMap<Shape, KeyTest>()

/** Removes, or reports, the keys that no applicable subschema declares. */
export function handleUnknownKeys(open: Shape, place: Place, run: Evaluation, action: 'strip' | 'reject'): unknown {
  if (open.isInert || !isContainer(place.value)) return place.value
  const shape = applicableShape(open, place, run, 'all')
  const isKnown = remember(knownKeyTests, shape, () => knownKeyTest(shape))
  return rewriteChildren(shape, place, run, (childShape, child) => {
    if (typeof child.key === 'number' || isKnown(child.key)) return handleUnknownKeys(childShape, child, run, action)
    if (action === 'strip') return ABSENT
    const params = { additionalProperty: shorten(child.key) }
    run.report({ place: child, keyword: additionalProperties.name, params, message: additionalProperties.message() })
    return child.value
  })
}

function knownKeyTest({ nodes }: Shape): KeyTest {
  const declared = new DeclaredNames(nodes)
  const rest = [...operandsOf(nodes, additionalProperties), ...operandsOf(nodes, unevaluatedProperties)]
  const isFreeForm = declared.isEmpty && rest.length === 0
  if (isFreeForm || rest.some(({ node }) => node.source !== false)) return () => true
  // A key that a condition asks about must stay, or removing it would change the answer.
  const questions = nodes
    .flatMap(({ rules }) => rules.flatMap(({ keyword, operand }) => keyword.branches?.(operand) ?? []))
    .flatMap(({ node, isQuestion }) => (isQuestion ? node : []))
  const mentioned = mentionedNames([...nodes, ...sameValueSchemas(questions)])
  return (key) => mentioned.has(key) || declared.has(key)
}
