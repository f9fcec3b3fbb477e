// Where a choice is not evident, the value is decoded by each branch to see which one it then passes. A default or a
// stripped key can change which branch matches, so the outermost such value is decoded again until it stays the same.

import { type Code, code, lines, when } from '../../../base/code/code.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { branchesIn, type Choice } from '../../../base/graph/outline.ts'
import { type Place, withValue } from '../../../base/graph/place.ts'
import { DESCRIBES_OBJECTS, READS_SURROUNDINGS } from '../../../base/graph/traits.ts'
import { equal } from '../../../base/json/equality.ts'
import { isContainer } from '../../../base/json/values.ts'
import { Memo, spotOf } from '../../memo.ts'
import { nodeFunctionsOf } from '../../verdict.ts'
import type { DecodingGenerator } from '../generator.ts'
import type { Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import { Trial } from './try-branches.ts'
import { handleUnknownKeys } from './unknown-keys.ts'

/** Schemas that have not settled after this many passes never do. */
export const MOST_PASSES = 16

/** With more values than this that match no branch, the rest are not tried: there are enough failures to report. */
const MOST_UNMATCHED = 1000

/** What the trials of one walk share. */
export class Trials {
  unmatched = 0
  budget = MOST_UNMATCHED
  hasSkipped = false
  hasReadSurroundings = false
  /** Each branch of an outer choice decodes the same members again. */
  memo: Memo<unknown> | undefined
}

/** Neither the value nor any in it is an object with a schema, so there are no keys or defaults to settle. */
export function isFlat({ traits, roots }: Shape): boolean {
  return !(traits & (DESCRIBES_OBJECTS | READS_SURROUNDINGS)) && roots.every(({ height }) => height <= 1)
}

export function decodeByTrial(shape: Shape, place: Place, walk: Walk): unknown {
  const trials = walk.trials ?? startTrials(walk)
  if (trials.unmatched > trials.budget) {
    trials.hasSkipped = true
    return place.value
  }
  if (shape.traits & READS_SURROUNDINGS) trials.hasReadSurroundings = true
  if (isFlat(shape)) return new Trial(place, walk, trials).decode(shape)
  if (!walk.isTrying) return decodeUntilSettled(shape, place, walk, trials)
  trials.memo ??= new Memo()
  const entry = isContainer(place.value)
    ? trials.memo.entryFor(shape.key, place.value, spotOf(shape, place))
    : undefined
  const decoded = entry?.result ?? new Trial(place, walk, trials).decode(shape)
  if (entry !== undefined) entry.result = decoded
  return decoded
}

/** The trial of a flat union is written out. Any other runs as it is, on the generated code of its branches. */
export function generateTrial(shape: Shape, interpreted: Code, generator: DecodingGenerator): Code {
  const choice = shape.choice as Choice
  const here = generator.here()
  const read = (tried: Shape): Code => generator.read(tried, here)
  if (choice.kind !== 'union' || !isFlat(shape)) {
    for (const branch of branchesIn(choice)) read(shape.choosing([branch]))
    read(shape.choosing([]))
    return interpreted
  }
  const passes = (node: SchemaNode): Code => generator.accepts([node], generator.here(code`tried`))
  const follow = (node: SchemaNode): Code => code`return ${read(shape.choosing([node]))};`
  const tryDecoded = (node: SchemaNode): Code => {
    const isFinal = shape.trying([node]) === shape.choosing([node])
    return code`tried = ${read(shape.trying([node]))};\n${when(passes(node), isFinal ? code`return tried;` : follow(node))}`
  }
  return lines([
    // Once any value has needed the interpreter, it keeps count of those that match nothing.
    when(code`typeof value !== 'string' || walk.trials !== undefined`, interpreted),
    code`let tried = ${read(shape.base)};`,
    ...choice.nodes.map((node) => when(passes(node), follow(node))),
    ...choice.nodes.map(tryDecoded),
    interpreted,
  ])
}

function startTrials(walk: Walk): Trials {
  walk.trials = new Trials()
  walk.run.generated = nodeFunctionsOf(walk.plan.graph)
  return walk.trials
}

function decodeUntilSettled(shape: Shape, sent: Place, walk: Walk, trials: Trials): unknown {
  const { unknownKeys } = walk.plan.policy
  const { prepares } = walk
  const { unmatched, budget } = trials
  let { value } = sent
  let wasCutShort = false
  walk.isTrying = true
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = value
    Object.assign(trials, { unmatched, hasSkipped: false, memo: undefined })
    walk.prepares = prepares && pass === 0
    value = new Trial(withValue(sent, value), walk, trials).decode(shape)
    if (unknownKeys === 'strip') value = handleUnknownKeys(shape, withValue(sent, value), walk)
    const isSettled = equal(value, before)
    if (wasCutShort && !(isSettled && trials.hasSkipped)) {
      // The values that matched nothing have been mended since, so those that were skipped count after all.
      trials.budget = Number.POSITIVE_INFINITY
      ;[value, pass, wasCutShort] = [sent.value, -1, false]
    } else if (isSettled) break
    else wasCutShort = trials.hasSkipped
  }
  trials.budget = budget
  walk.prepares = prepares
  walk.isTrying = false
  walk.mayRefuseKeys ||= unknownKeys === 'reject'
  return value
}
