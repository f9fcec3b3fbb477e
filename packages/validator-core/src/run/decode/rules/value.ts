// The order of the rules at one value: make its choices, transform it, read it if it is text, and go on to its members.

import { type Code, code, lines, list, literal, when } from '../../../base/code/code.ts'
import { type Place, withValue } from '../../../base/graph/place.ts'
import { refuseNesting } from '../../../base/json/nesting.ts'
import { ARRAY, NOT_JSON, OBJECT, typeOf } from '../../../base/json/type-set.ts'
import { isContainer, type JsonObject } from '../../../base/json/values.ts'
import type { DecodingGenerator } from '../generator.ts'
import type { Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import { decodeArray, generateArray } from './array.ts'
import { choose, generateChoice } from './choice.ts'
import { convertValue, generateConversion } from './convert.ts'
import { decodeObject, generateObject } from './object.ts'
import { generatePreparation, prepare } from './prepare.ts'
import { generateText, readText } from './text.ts'

export function readValue(shape: Shape, sent: Place, walk: Walk): unknown {
  const { policy } = walk.plan
  if (policy.converts) return convertValue(shape, sent, walk)
  if (shape.choice !== undefined) return choose(shape, sent, walk)
  const place = shape.rewrites.length === 0 ? sent : withValue(sent, prepare(shape, sent, walk))
  if (policy.text === undefined) return descend(shape, place, walk)
  const read = readText(shape, place, walk)
  return shape.rewrites.length === 0 ? read : prepare(shape, withValue(sent, read), walk, typeOf(sent.value))
}

export function generateValue(shape: Shape, generator: DecodingGenerator): Code {
  const { policy } = generator.plan
  if (policy.converts) return generateConversion(shape, generator)
  if (shape.choice !== undefined) return generateChoice(shape, generator)
  const isText = policy.text !== undefined
  if (shape.rewrites.length === 0) {
    return isText ? generateText(shape, generator) : generateDescent(shape, generator)
  }
  const prepared = generator.here(code`prepared`)
  const prepareAgain = list([generator.constant(shape), generator.here(code`read`).place, code`walk`])
  return lines([
    generatePreparation(shape, prepared, generator),
    isText
      ? lines([
          code`const read = ${generator.call(generateText, shape, prepared)};`,
          when(code`typeof read === 'string' && typeof value === 'string'`, code`return read;`),
          code`return ${generator.constant(prepare)}(${prepareAgain}, ${generator.constant(typeOf)}(value));`,
        ])
      : code`return ${generator.descend(shape, prepared)};`,
  ])
}

export function descend(shape: Shape, place: Place, walk: Walk): unknown {
  const { value } = place
  if (!shape.descends || !isContainer(value)) return value
  if (place.depth >= walk.plan.graph.settings.limits.depth) refuseNesting()
  return Array.isArray(value)
    ? decodeArray(shape, place as Place<unknown[]>, walk)
    : decodeObject(shape, place as Place<JsonObject>, walk)
}

export function generateDescent(shape: Shape, generator: DecodingGenerator): Code {
  if (!shape.descends) return code`return value;`
  const { root, settings } = generator.plan.graph
  const isPastLimit =
    root.height < settings.limits.depth ? code`false` : code`depth >= ${literal(settings.limits.depth)}`
  return lines([
    when(code`typeof value !== 'object' || value === null`, code`return value;`),
    when(isPastLimit, code`${generator.constant(refuseNesting)}();`),
    // A container of the wrong type is going to be refused, and needs no code of its own.
    when(
      code`Array.isArray(value)`,
      shape.types & ARRAY ? generateArray(shape, generator) : code`return ${generator.interpret(decodeArray, shape)};`,
    ),
    shape.types & OBJECT ? generateObject(shape, generator) : code`return ${generator.interpret(decodeObject, shape)};`,
  ])
}

/** For the object that an arrangement has made of a part. Nothing if the shape has more to do than decode its members. */
export function generateOwnObject(shape: Shape, generator: DecodingGenerator): Code | undefined {
  const isPlain = shape.choice === undefined && shape.rewrites.length === 0 && shape.descends && !shape.isInert
  const staysObject = shape.types & OBJECT && (shape.types & NOT_JSON || !(shape.types & ARRAY))
  return isPlain && staysObject ? generator.call(generateInPlace, shape, generator.here()) : undefined
}

function generateInPlace(shape: Shape, generator: DecodingGenerator): Code {
  return generateObject(shape, generator, true)
}
