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
import { type Checker, missingBody, type Outcome, recoverFromNesting } from './outcome.ts'
import { SchemaChecker } from './schema-checker.ts'

/** A value that is ready to be sent. Whatever the outcome, neither form holds anything that was to be left out. */
export interface Serialised {
  readonly outcome: Outcome
  /** As a JavaScript client will parse it. `undefined` if nothing could be made of the value. */
  readonly value: unknown
  /** The value's JSON text, where `JSON.stringify(value)` would round the digits of a long integer. */
  readonly exactText: string | undefined
}

/** A value's stages on its way out: a copy as its client will see it, filtered if asked, and the verdict on that. */
export class Serialiser {
  readonly isAsync: boolean
  readonly #graph: Graph
  readonly #copier: Copier
  readonly #checker: Checker
  /** Copying leaves out what the branches that it follows have marked. These also know of the other branches. */
  readonly #marksInBranches: Marks | undefined

  /** Another library's check is given as `foreign`. It would miss a `writeOnly` property, and then gives way to the graph's. */
  constructor(whole: Graph, filters: boolean, foreign?: Checker) {
    const marks = filters ? Marks.of(whole.root, 'writeOnly') : undefined
    this.#graph = marks === undefined ? whole : viewOf(whole, marks)
    this.#copier = new Copier(this.#graph, filters)
    this.#checker = (marks === undefined ? foreign : undefined) ?? new SchemaChecker(this.#graph, undefined)
    this.#marksInBranches = marks && hasRivalBranches(whole.root, marks.mark) ? marks : undefined
    this.isAsync = this.#checker.isAsync
  }

  /** Warns of each schema under which filtering leaves an object or a list as it is. */
  warnOfFreeForm(part: string | undefined): void {
    for (const [{ origin }, reason] of findGaps(this.#copier.root)) {
      const place = { part, document: origin.document || undefined, pointer: origin.pointer }
      this.#graph.settings.warn('GATEPOST_UNFILTERED', reason, place)
    }
  }

  /** What a getter or a `toJSON` throws is thrown on. With `isFromText`, a bigint is a long number that was parsed. */
  run(given: unknown, context: unknown, isFromText = false): Serialised {
    const copying = new Copying(this.#copier, context, isFromText)
    try {
      let copy = this.#copier.copy(given, copying)
      if (copy === undefined) return { outcome: missingBody(), value: undefined, exactText: undefined }
      const misfits: Finding[] = []
      if (copying.isIrregular) copy = withStandIns(rootPlace(copy), (finding) => misfits.push(finding))
      if (this.#marksInBranches) copy = withoutMarked(this.#marksInBranches, rootPlace(copy), copying.run)
      const value = copying.isIrregular ? asParsed(copy, new Map()) : copy
      const checked = this.#checker.run(value, context)
      const outcome: Outcome =
        misfits.length > 0 && checked.state !== 'failed' ? { state: 'failed', findings: misfits } : checked
      return { outcome, value, exactText: copying.isIrregular ? writeIrregular(copy) : undefined }
    } catch (thrown) {
      return {
        outcome: recoverFromNesting(thrown, this.#graph.settings.limits),
        value: undefined,
        exactText: undefined,
      }
    }
  }
}
