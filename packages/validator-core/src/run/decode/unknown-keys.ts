import { branchesOf, operandsOf, sameValueSchemas } from '../../base/graph/node.ts'
import type { Place } from '../../base/graph/place.ts'
import { shorten } from '../../base/json/text.ts'
import { isContainer, type Key } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'
import { additionalProperties } from '../../schema/keywords/object/additional-properties.ts'
import { DeclaredNames } from '../../schema/keywords/object/declared-names.ts'
import { unevaluatedProperties } from '../../schema/keywords/object/unevaluated-properties.ts'
import type { Evaluation } from '../interpreter/evaluation.ts'
import { alternativeShapes } from './applicable.ts'
import { mentionedNames } from './mentioned-names.ts'
import { ABSENT } from './policy.ts'
import { rewriteMembers } from './rewrite.ts'
import type { Shape } from './shape.ts'

type KeyTest = (key: string) => boolean

const knownKeyTests = new WeakMap<Shape, KeyTest>()

/** Removes, or reports, the keys that no applicable subschema declares. It leaves a container where decoding `stops`. */
export function handleUnknownKeys(
  shape: Shape,
  place: Place,
  run: Evaluation,
  action: 'strip' | 'reject',
  stops?: ReadonlyMap<unknown, Key>,
): unknown {
  let rejected = 0

  /** Each shape is one way to read the value, and a key that any of them knows is known. */
  function visit(open: readonly Shape[], container: Place): unknown {
    const isDecided = open.length === 1 && open[0]?.choice === undefined
    const shapes = isDecided ? open : distinct(open.flatMap((each) => alternativeShapes(each, container, run)))
    if (!shapes.every(({ descends }) => descends)) return container.value
    const stop = stops?.size ? stops.get(container.value) : undefined
    let isPastStop = false
    return rewriteMembers(container, run.settings.limits.depth, (child) => {
      const { key, value } = child
      if (isPastStop || rejected > run.settings.limits.issues) return value
      isPastStop = key === stop
      if (!shapes.some((each) => knows(each, key))) {
        if (action === 'strip') return ABSENT
        rejected++
        return reject(child, run)
      }
      if (!isContainer(value)) return value
      const knowing = shapes.length === 1 ? shapes : shapes.filter((each) => knows(each, key))
      return visit(
        knowing.map((each) => each.child(key)),
        child,
      )
    })
  }
  return isContainer(place.value) ? visit([shape], place) : place.value
}

function distinct(shapes: readonly Shape[]): readonly Shape[] {
  return shapes.length === 1 ? shapes : [...new Map(shapes.map((shape) => [shape.key, shape])).values()]
}

function reject(place: Place, run: Evaluation): unknown {
  const params = { additionalProperty: shorten(place.key as string) }
  run.report({ place, keyword: additionalProperties.name, params, message: additionalProperties.message() })
  return place.value
}

export function knows(shape: Shape, key: Key): boolean {
  return (
    typeof key === 'number' || shape.declared.has(key) || remember(knownKeyTests, shape, () => knownKeyTest(shape))(key)
  )
}

function knownKeyTest({ nodes }: Shape): KeyTest {
  const declared = new DeclaredNames(nodes)
  const rest = [...operandsOf(nodes, additionalProperties), ...operandsOf(nodes, unevaluatedProperties)]
  const isFreeForm = declared.isEmpty && rest.length === 0
  if (isFreeForm || rest.some(({ node }) => node.source !== false)) return () => true
  // A key that a condition asks about must stay, or removing it would change the answer.
  const questions = nodes.flatMap(branchesOf).flatMap(({ node, isQuestion }) => (isQuestion ? node : []))
  const mentioned = mentionedNames([...nodes, ...sameValueSchemas(questions)])
  return (key) => mentioned.has(key) || declared.has(key)
}
