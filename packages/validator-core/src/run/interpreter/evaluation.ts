import type { Finding, Interpreter, IssueKind, Params, Stage } from '../../base/graph/interpreter.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { haveSamePath, type Place } from '../../base/graph/place.ts'
import { HAS_CHOICE, has, READS_SURROUNDINGS } from '../../base/graph/traits.ts'
import { isPastDepthLimit, isStackOverflow, refuseNesting } from '../../base/json/nesting.ts'
import { CONTAINER, type TypeSet, typeOf } from '../../base/json/type-set.ts'
import { isContainer } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { remember } from '../../base/support/remember.ts'
import { Memo, spotOf } from '../memo.ts'
import { type Assumption, type Question, Questions, questionsAmong } from './questions.ts'

/** Older spellings under which an issue is still reported, as Ajv does. */
const KEPT_SPELLINGS = ['additionalItems', 'dependencies']

/** Generated functions of single nodes. `explain` is only for a value that does not pass. */
export type NodeFunctions = ReadonlyMap<
  SchemaNode,
  { passes(value: unknown, place: Place): boolean; explain?(value: unknown, place: Place, run: Evaluation): void }
>

interface Rehearsal {
  readonly place: Place
  readonly findings: readonly Finding[]
}

/**
 * The interpreter, for one validation. It is the reference for verdicts, and the only source of explanations.
 *
 * A check whose answer is not known yet is assumed to pass. A failure is therefore always certain,
 * and a pass is certain once it rests on no assumption.
 */
export class Evaluation implements Interpreter {
  readonly settings: Settings
  readonly context: unknown
  hasFailed = false
  generated: NodeFunctions | undefined
  #toleratesDepth = false
  #stage: Stage
  #findings: Finding[] | undefined
  #rule: Rule | undefined
  #assumed: Assumption[] = []
  #memo: Memo<boolean | readonly Assumption[]> | undefined
  #rehearsals: Map<SchemaNode, Map<unknown, Rehearsal>> | undefined
  #questions: Questions | undefined
  #values: Map<object, unknown> | undefined

  constructor(settings: Settings, context: unknown, stage: Stage) {
    this.settings = settings
    this.context = context
    this.#stage = stage
  }

  get stage(): Stage {
    return this.#stage
  }

  get isExplaining(): boolean {
    return this.#findings !== undefined
  }

  get assumptions(): number {
    return this.#assumed.length
  }

  /** The async checks that the last pass rests on. */
  get assumedQuestions(): Question[] {
    return questionsAmong(this.#assumed)
  }

  get questions(): Questions {
    this.#questions ??= new Questions()
    return this.#questions
  }

  /** Starts afresh, keeping only the answers of async checks. */
  restart(stage: Stage): void {
    if (this.#assumed.length > 0) this.#assumed = []
    this.enter(stage)
  }

  /** Goes on to another value, or another stage of one, and forgets the verdicts so far. */
  enter(stage: Stage): void {
    this.#stage = stage
    this.#findings = this.#memo = this.#rehearsals = undefined
    this.hasFailed = false
  }

  check(node: SchemaNode, place: Place): boolean {
    const generated = this.#generatedFor(node, place)
    if (generated !== undefined) {
      const passes = generated.passes(place.value, place)
      if (!passes && this.isExplaining) this.#findReasons(node, place)
      return passes
    }
    if (!node.repeated && !(node.recursive && isContainer(place.value))) return this.#evaluate(node, place)
    this.#memo ??= new Memo()
    const entry = this.#memo.entryFor(node, place.value, spotOf(node, place))
    const known = entry?.result
    if (known === true || (known === false && !this.isExplaining)) return known
    if (known) return this.assume(known)

    const mark = this.#assumed.length
    const passes = this.#evaluate(node, place)
    const assumed = this.#assumed.length > mark ? this.#assumed.splice(mark) : undefined
    if (entry !== undefined) entry.result = assumed ?? passes
    return assumed === undefined ? passes : this.assume(assumed)
  }

  /** Whether a value passes whatever lies past the depth limit, as when a branch fails for another reason too. */
  passesWithinDepth(node: SchemaNode, place: Place): boolean {
    this.#toleratesDepth = true
    try {
      return this.check(node, place) && this.#assumed.length === 0
    } catch (thrown) {
      if (isStackOverflow(thrown)) return false
      throw thrown
    }
  }

  /** The failures of a whole value. There is at least one if it fails, even where a user's check gives no reason twice. */
  explain(node: SchemaNode, place: Place, isKnownToFail: boolean): Finding[] {
    const findings: Finding[] = []
    this.#findings = findings
    const passes = isKnownToFail ? this.#findReasons(node, place) : this.#evaluate(node, place)
    this.#findings = undefined
    if (passes || findings.length > 0) return findings
    return [{ place, keyword: 'false schema', params: {}, message: 'is not valid', rule: undefined }]
  }

  /** Reports a rule that generated code has found to fail, and says whether there is room for more. */
  explainRule(rule: Rule, place: Place): boolean {
    const outerRule = this.#rule
    this.#rule = rule
    rule.interpret?.(rule.operand, place, this)
    this.#rule = outerRule
    return this.hasRoom()
  }

  test(node: SchemaNode, place: Place): boolean {
    const findings = this.#findings
    if (findings === undefined) return this.check(node, place)
    const { hasFailed } = this
    this.#findings = undefined
    this.hasFailed = false
    const passes = this.check(node, place)
    this.#findings = findings
    this.hasFailed = hasFailed
    return passes
  }

  #apply(rule: Rule, place: Place): boolean {
    const mark = this.#assumed.length
    const reported = this.#findings?.length ?? 0
    if (rule.interpret?.(rule.operand, place, this)) return true
    if (!this.#isUncertain(rule, mark)) return false
    this.#findings?.splice(reported)
    return true
  }

  every<Item>(items: readonly Item[], passes: (item: Item, index: number) => boolean): boolean {
    let allPass = true
    for (let index = 0; index < items.length; index++) {
      if (passes(items[index] as Item, index)) continue
      if (!this.hasRoom()) return false
      allPass = false
    }
    return allPass
  }

  fail(place: Place, params: Params, kind?: IssueKind): false {
    if (!this.hasRoom()) return false
    const rule = this.#rule as Rule
    const word = ({ message }: IssueKind): string => message?.(params as never) ?? 'is not valid'
    if (kind !== undefined) return this.#add(place, kind.name, params, word(kind))
    const { keyword, name } = rule
    const message = rule.message ?? word(keyword)
    if (rule.message === undefined && keyword.hasFixedMessage) rule.message = message
    return this.#add(
      place,
      name !== keyword.name && KEPT_SPELLINGS.includes(name) ? name : keyword.name,
      params,
      message,
    )
  }

  report({ place, keyword, params, message, authored, translations }: Omit<Finding, 'rule'>): false {
    return this.hasRoom() && this.#add(place, keyword, params, message, authored, translations)
  }

  adopt(findings: readonly Finding[]): false {
    for (const finding of findings) if (this.hasRoom()) this.#findings?.push(finding)
    return false
  }

  rehearse(node: SchemaNode, place: Place): readonly Finding[] {
    const find = (): unknown =>
      this.#generatedFor(node, place) ? this.check(node, place) : this.#evaluate(node, place)
    if (!isContainer(place.value) || place.depth === 0 || !has(node, HAS_CHOICE)) return this.collect(find)
    // Choosing among a union's branches rehearses each, and so in turn does every union below them.
    this.#rehearsals ??= new Map()
    const table = remember(this.#rehearsals, node, () => new Map())
    const known = table.get(place.value)
    // Decoding only weighs findings, and its generated code knows no more of a place than its depth.
    const needsPath = this.#stage !== 'decoding' || has(node, READS_SURROUNDINGS)
    if (known?.place.depth === place.depth && (!needsPath || haveSamePath(known.place, place))) return known.findings
    const findings = this.collect(find)
    table.set(place.value, { place, findings })
    return findings
  }

  /** What an action reports, as if it were the given rule's. */
  collect(action: () => void, rule?: Rule): Finding[] {
    const outer = this.#findings
    const outerRule = this.#rule
    const findings: Finding[] = []
    this.#findings = findings
    this.#rule = rule
    action()
    this.#findings = outer
    this.#rule = outerRule
    return findings
  }

  once<Value>(key: object, make: () => Value): Value {
    this.#values ??= new Map()
    return remember(this.#values, key, make) as Value
  }

  assume(assumption?: Assumption): true {
    this.#assumed.push(assumption)
    return true
  }

  ask<Outcome>(asker: object, text: string, start: () => Promise<Outcome>): { outcome: Outcome } | undefined {
    const question = this.questions.find(asker, text, start)
    if (question.answer === undefined) this.assume(question)
    return question.answer
  }

  #add(
    place: Place,
    keyword: string,
    params: Params,
    message: string,
    authored?: boolean,
    translations?: Finding['translations'],
  ): false {
    this.#findings?.push({ place, keyword, params, message, rule: this.#rule, authored, translations })
    return false
  }

  /** One finding more than the limit is kept, which is how a cut list is told from a whole one. */
  hasRoom(): boolean {
    return this.#findings !== undefined && this.#findings.length <= this.settings.limits.issues
  }

  /**
   * Near the depth limit, it would matter that generated code applies rules in another order.
   * Nor does that code know that, during decoding, the value which `$data` points to may still be text.
   */
  #generatedFor(node: SchemaNode, place: Place): ReturnType<NodeFunctions['get']> {
    if (this.#stage === 'decoding' && has(node, READS_SURROUNDINGS)) return undefined
    return place.depth + node.height < this.settings.limits.depth ? this.generated?.get(node) : undefined
  }

  /** Reports the failures of a value that is known to fail. */
  #findReasons(node: SchemaNode, place: Place): false {
    const explain = this.#generatedFor(node, place)?.explain
    if (explain === undefined) this.#evaluate(node, place)
    else explain(place.value, place, this)
    return false
  }

  #evaluate(node: SchemaNode, place: Place): boolean {
    if (place.value === null && node.nullable) return true
    const type = typeOf(place.value)
    if (this.#toleratesDepth) return this.#evaluateWithinDepth(node, place, type)
    if (node.descends && type & CONTAINER && place.depth >= this.settings.limits.depth) refuseNesting()
    const mark = this.#assumed.length
    let passes = true
    if (this.#findings !== undefined) passes = this.#explain(node, place, type, this.#findings)
    else {
      // Written out here, as each call between two nodes takes from the stack that a deep value needs.
      for (let index = 0; passes && index < node.assertions.length; index++) {
        const rule = node.assertions[index] as Rule
        if (!(rule.appliesTo & type)) continue
        const before = this.#assumed.length
        passes = rule.interpret?.(rule.operand, place, this) || this.#isUncertain(rule, before)
      }
    }
    if (!passes && this.#assumed.length > mark) this.#assumed.length = mark
    return passes
  }

  #evaluateWithinDepth(node: SchemaNode, place: Place, type: TypeSet): boolean {
    const room = this.settings.limits.depth - place.depth
    if (room < 0) return this.assume()
    const mark = this.#assumed.length
    const holds = (rule: Rule): boolean => {
      try {
        return !(rule.appliesTo & type) || this.#apply(rule, place)
      } catch (thrown) {
        if (!isPastDepthLimit(thrown)) throw thrown
        return this.assume()
      }
    }
    if (node.assertions.every(holds)) return room > 0 || !(node.descends && type & CONTAINER) || this.assume()
    this.#assumed.length = mark
    return false
  }

  /** An assumed pass may be the cause of a negating rule's failure, which is then as uncertain as the assumption. */
  #isUncertain({ keyword }: Rule, assumedBefore: number): boolean {
    return this.#assumed.length > assumedBefore && keyword.negates === true
  }

  #explain(node: SchemaNode, place: Place, type: number, findings: Finding[]): boolean {
    const outerRule = this.#rule
    const outerHasFailed = this.hasFailed
    let passes = true
    for (let index = 0; index < node.assertions.length; index++) {
      const rule = node.assertions[index] as Rule
      if (!(rule.appliesTo & type)) continue
      const reported = findings.length
      this.#rule = rule
      this.hasFailed = !passes
      if (this.#apply(rule, place)) continue
      passes = false
      reword(findings, reported, place, rule)
      // Whatever else is wrong with a value of the wrong type is noise.
      if (rule.name === 'type' || !this.hasRoom()) break
    }
    this.#rule = outerRule
    this.hasFailed = outerHasFailed
    return passes
  }
}

/** Lets the schema of a failed rule put the findings from an index on in its own words. */
export function reword(findings: Finding[], from: number, place: Place, failed: Rule): void {
  if (!failed.node.rewords) return
  for (const { keyword, operand } of failed.node.rules) {
    if (keyword.reword === undefined) continue
    for (let index = from; index < findings.length; index++) {
      findings[index] = keyword.reword(operand, findings[index] as Finding, place, failed)
    }
  }
}
