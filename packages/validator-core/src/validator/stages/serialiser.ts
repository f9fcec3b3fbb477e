import type { Finding } from '../../base/graph/interpreter.ts'
import type { Graph } from '../../base/graph/model.ts'
import { rootPlace } from '../../base/graph/place.ts'
import { hasRivalBranches, Marks } from '../../run/withhold/marks.ts'
import { withoutMarked } from '../../run/withhold/remove.ts'
import { viewOf } from '../../run/withhold/view.ts'
import { Copier } from '../../run/write/copier.ts'
import { Copying } from '../../run/write/copying.ts'
import { findGaps } from '../../run/write/gaps.ts'
import { asParsed, withStandIns, writeIrregular } from '../../run/write/irregular.ts'
import { writeAsSpelt } from '../../run/write/spelling.ts'
import { type Checker, malformedJson, missingBody, type Outcome, recoverFromNesting } from './outcome.ts'
import { SchemaChecker } from './schema-checker.ts'

/** A value that is ready to be sent. Whatever the outcome, neither form holds anything that was to be left out. */
export interface Serialised {
  readonly outcome: Outcome
  /** As a JavaScript client will parse it. `undefined` if nothing could be made of the value. */
  readonly value: unknown
  /** The value's JSON text, if it came as text, or if `JSON.stringify(value)` would round the digits of a long integer. */
  readonly text: string | undefined
}

const FOREIGN_WRITE_ONLY =
  'It has a "writeOnly" property, so what leaves is checked by its JSON Schema, without its refinements. Leave that property out of it.'

/** A value's stages on its way out: a copy as its client will see it, filtered if asked, and the verdict on that. */
export class Serialiser {
  readonly isAsync: boolean
  readonly #graph: Graph
  readonly #copier: Copier
  readonly #checker: Checker
  /** Copying leaves out what the branches that it follows have marked. These also know of the other branches. */
  readonly #marksInBranches: Marks | undefined
  readonly #passesOverForeign: boolean

  /** Another library's check is given as `foreign`. It would miss a `writeOnly` property, and then gives way to the graph's. */
  constructor(whole: Graph, filters: boolean, foreign?: Checker) {
    const marks = filters ? Marks.of(whole.root, 'writeOnly') : undefined
    this.#graph = marks === undefined ? whole : viewOf(whole, marks)
    this.#copier = new Copier(this.#graph, filters)
    this.#checker = (marks === undefined ? foreign : undefined) ?? new SchemaChecker(this.#graph, undefined)
    this.#marksInBranches = marks && hasRivalBranches(whole.root, marks.mark) ? marks : undefined
    this.#passesOverForeign = foreign !== undefined && this.#checker !== foreign
    this.isAsync = this.#checker.isAsync
  }

  /** Warns of each schema under which more leaves, or less is checked, than its author would think. */
  warnOfGaps(part: string | undefined): void {
    const { warn } = this.#graph.settings
    for (const [{ origin }, reason] of findGaps(this.#graph.root)) {
      warn('GATEPOST_UNFILTERED', reason, { part, document: origin.document || undefined, pointer: origin.pointer })
    }
    if (this.#passesOverForeign) warn('GATEPOST_WRITE_ONLY', FOREIGN_WRITE_ONLY, { part })
  }

  /** What a getter or a `toJSON` throws is thrown on. */
  run(given: unknown, context: unknown): Serialised {
    const copying = new Copying(this.#copier, context)
    try {
      return this.#check(this.#copier.copy(given, copying), copying)
    } catch (thrown) {
      return nothing(recoverFromNesting(thrown, this.#graph.settings.limits))
    }
  }

  /** `undefined` unless the value can be copied as plain JSON. One with a bigint, a cycle or a getter that throws cannot. */
  runIfRegular(given: unknown, context: unknown): Serialised | undefined {
    const copying = new Copying(this.#copier, context)
    let copy: unknown
    try {
      copy = this.#copier.copy(given, copying)
    } catch {
      return undefined
    }
    return copy === undefined || copying.isIrregular ? undefined : this.#check(copy, copying)
  }

  runOnText(source: string, context: unknown): Serialised {
    if (source === '') return nothing(missingBody())
    let parsed: unknown
    try {
      parsed = JSON.parse(source)
    } catch {
      return nothing(malformedJson())
    }
    if (!this.#copier.filters) return { outcome: this.#checker.run(parsed, context), value: parsed, text: source }
    const { outcome, value } = this.run(parsed, context)
    return { outcome, value, text: value === undefined ? undefined : writeAsSpelt(value, source) }
  }

  #check(whole: unknown, copying: Copying): Serialised {
    if (whole === undefined) return nothing(missingBody())
    const { isIrregular } = copying
    const misfits: Finding[] = []
    let copy = isIrregular ? withStandIns(rootPlace(whole), (finding) => misfits.push(finding)) : whole
    if (this.#marksInBranches) copy = withoutMarked(this.#marksInBranches, rootPlace(copy), copying.run)
    const value = isIrregular ? asParsed(copy, new Map()) : copy
    const checked = this.#checker.run(value, copying.context)
    const outcome: Outcome =
      misfits.length > 0 && checked.state !== 'failed' ? { state: 'failed', findings: misfits } : checked
    return { outcome, value, text: isIrregular ? writeIrregular(copy) : undefined }
  }
}

function nothing(outcome: Outcome): Serialised {
  return { outcome, value: undefined, text: undefined }
}
