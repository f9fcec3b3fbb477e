// Which keys `strip` removes and `reject` reports. Where the branches are evident, the rule for objects deals with keys
// as it goes. Where they were found by trial, that waits until the value has settled, and is done here.

import { mentionedNames } from '../../../base/graph/mentioned-names.ts'
import { branchesOf, sameValueSchemas } from '../../../base/graph/node.ts'
import { declares, outlineOf } from '../../../base/graph/outline.ts'
import { childPlace, type Place } from '../../../base/graph/place.ts'
import { refuseNesting } from '../../../base/json/nesting.ts'
import { shorten } from '../../../base/json/text.ts'
import {
  isContainer,
  isOpaque,
  isPlainObject,
  type JsonObject,
  type Key,
  keysOf,
  member,
} from '../../../base/json/values.ts'
import { alternativeShapes } from '../applicable.ts'
import { perShape, type Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import { rewriteItems } from './array.ts'
import { withChanges } from './copy.ts'

/** The names that an `if` asks about. They must stay, or removing one would change the answer. */
export const askedNames = perShape(({ nodes }) => {
  const questions = nodes.flatMap(branchesOf).flatMap(({ node, isQuestion }) => (isQuestion ? node : []))
  return [...mentionedNames(sameValueSchemas(questions))]
})

/** A test for the keys that a shape knows. Nothing if it takes any key. */
export const knownKeyTest = perShape((shape): ((key: string) => boolean) | undefined => {
  const outlines = shape.nodes.map(outlineOf)
  const rest = outlines.flatMap((each) => [each.additionalProperties ?? [], each.unevaluatedProperties ?? []].flat())
  const declaresAny = outlines.some((each) => each.properties?.size || each.patternProperties?.length)
  if (rest.length === 0 ? !declaresAny : rest.some(({ source }) => source !== false)) return undefined
  const names = new Set([...mentionedNames(shape.nodes), ...askedNames(shape)])
  return (key) => names.has(key) || outlines.some((outline) => declares(outline, key))
})

function knows(shape: Shape, key: Key): boolean {
  return typeof key === 'number' || (knownKeyTest(shape)?.(key) ?? true)
}

/** Removes, or reports, the keys that no applicable subschema declares. */
export function handleUnknownKeys(shape: Shape, place: Place, walk: Walk): unknown {
  const { run, plan } = walk
  const strips = plan.policy.unknownKeys === 'strip'
  let rejected = 0

  /** Each shape is one way to read the value, and a key that any of them knows is known. */
  function visit(open: readonly Shape[], container: Place): unknown {
    const { value } = container
    if (!isContainer(value) || isOpaque(value) || open.some(({ isInert }) => isInert)) return value
    const isDecided = open.length === 1 && open[0]?.choice === undefined
    const shapes = isDecided ? open : distinct(open.flatMap((each) => alternativeShapes(each, container, walk)))
    if (!shapes.every(({ descends }) => descends)) return value
    if (container.depth >= run.settings.limits.depth) refuseNesting()
    const visitMember = (child: Place): unknown => {
      if (rejected > run.settings.limits.issues) return child.value
      const knowing = shapes.filter((each) => knows(each, child.key))
      if (knowing.length === 0) return strips ? undefined : reject(child)
      return isContainer(child.value)
        ? visit(
            knowing.map((each) => each.child(child.key)),
            child,
          )
        : child.value
    }
    return Array.isArray(value)
      ? rewriteItems(container as Place<unknown[]>, visitMember)
      : rewriteProperties(shapes, container as Place<JsonObject>, visitMember)
  }

  function rewriteProperties(
    shapes: readonly Shape[],
    object: Place<JsonObject>,
    change: (child: Place) => unknown,
  ): unknown {
    const { value } = object
    const isInstance = !isPlainObject(value)
    const names = isInstance ? [...mentionedNames(shapes.flatMap(({ nodes }) => nodes))] : []
    const changes = new Map<string, unknown>()
    for (const key of isInstance ? new Set([...keysOf(value), ...names]) : keysOf(value)) {
      const sent = member(value, key)
      const changed = change(childPlace(object, key, sent))
      if (changed !== sent) changes.set(key, changed)
    }
    const mustCopy = isInstance && shapes.every(knownKeyTest)
    if (!strips || (changes.size === 0 && !mustCopy)) return value
    return withChanges(value, changes, mentionedNames(shapes.flatMap(({ nodes }) => nodes)))
  }

  function reject(child: Place): unknown {
    rejected++
    const params = { additionalProperty: shorten(child.key as string) }
    run.report({ place: child, keyword: 'additionalProperties', params, message: 'is not allowed' })
    return child.value
  }

  return visit([shape], place)
}

function distinct(shapes: readonly Shape[]): readonly Shape[] {
  return shapes.length === 1 ? shapes : [...new Map(shapes.map((shape) => [shape.key, shape])).values()]
}
