// What becomes of a node's rules in a view for files.

import { code } from '../../base/code/code.ts'
import { isFileNode, takesFile } from '../../base/graph/files.ts'
import type { Keyword } from '../../base/graph/keyword.ts'
import type { Rule, SchemaNode } from '../../base/graph/model.ts'
import { operandOf, possibilities } from '../../base/graph/node.ts'
import { type Place, withValue } from '../../base/graph/place.ts'
import { NOT_JSON, NULL, OBJECT, STRING, type TypeName } from '../../base/json/type-set.ts'
import { isStandIn } from '../../base/support/files.ts'
import { type } from '../../schema/keywords/any/type.ts'
import { instanceOf, javascriptType } from '../../schema/keywords/extras/javascript-types.ts'
import { typeBoxRefinements } from '../../schema/keywords/extras/typebox.ts'
import { maxItems, minItems } from '../../schema/keywords/size.ts'
import { maxLength, minLength } from '../../schema/keywords/string/length.ts'
import { Union } from '../../schema/keywords/union/union.ts'
import { plural } from '../../schema/keywords/wording.ts'
import { type Link, linkedUnion } from '../relink.ts'
import {
  covers,
  declaredType,
  explainRanges,
  explainType,
  fileType,
  maxBytes,
  minBytes,
  noFile,
  rangesOf,
} from './keywords.ts'
import { replaceStandIns } from './replace.ts'
import type { Surroundings } from './surroundings.ts'

type NewRule = Pick<Rule, 'keyword' | 'operand' | 'name'>

const IN_BYTES = new Map<unknown, Keyword<number>>([
  [minLength, minBytes],
  [maxLength, maxBytes],
])

const IN_FILES = new Map<unknown, Keyword>([
  [minItems, countingFiles(minItems as Keyword, 'least')],
  [maxItems, countingFiles(maxItems as Keyword, 'most')],
])

export function rulesForFiles(node: SchemaNode, around: Surroundings, link: Link): NewRule[] {
  const own = node.rules.flatMap((rule) => ruleForFiles(rule, around, link))
  if (node.assertions.some((rule) => rulesOutFiles(rule, around))) return [ruleOf(noFile, true), ...own]
  if (!around.takesFile) return own
  const isTypeImplied = isFileNode(node) && operandOf(node, type) === undefined
  const ranges = rangesOf(node)
  const hasUnion = node.rules.some(({ operand }) => operand instanceof Union)
  return [
    ...(hasUnion ? [ruleOf(unionWording, true)] : []),
    ...(isTypeImplied ? [ruleOf(fileType, 0)] : []),
    ...own,
    ...(ranges.length > 0 ? [ruleOf(declaredType, ranges)] : []),
  ]
}

/** Decoding takes a schema that admits files to name no type, so `null` among its types is told to it this way. */
export function admitsNull(node: SchemaNode, around: Surroundings): boolean {
  const types = operandOf(node, type)?.types ?? 0
  return node.nullable || (around.takesFile && (types & (STRING | NULL)) === (STRING | NULL))
}

function ruleOf<Operand>(keyword: Keyword<Operand>, operand: Operand): NewRule {
  return { keyword: keyword as Keyword, operand, name: keyword.name }
}

/** Whether a rule is about JSON data, and has no meaning for a file. */
function rulesOutFiles({ keyword, appliesTo, node }: Rule, around: Surroundings): boolean {
  if (keyword.callsUser && appliesTo & OBJECT) return false
  if (!around.takesFile) return keyword === type || !(appliesTo & NOT_JSON)
  const isForText = (appliesTo & (STRING | NOT_JSON)) === STRING
  const makesFile = takesFile(node) && (keyword.name === 'format' || keyword.name === 'contentMediaType')
  return isForText && !IN_BYTES.has(keyword) && !makesFile
}

function ruleForFiles(rule: Rule, around: Surroundings, link: Link): NewRule[] {
  const { keyword, operand, name, node } = rule
  if (operand instanceof Union) return [{ keyword, operand: linkedUnion(operand, link), name }]
  if (keyword.holds || keyword.branches) return [{ keyword, operand: link(operand), name }]
  if (runsOwnCode(keyword)) return [{ keyword: seeingRealFiles(keyword), operand, name }]
  if (IN_FILES.has(keyword) && around.items.takesFile)
    return [{ keyword: IN_FILES.get(keyword) as Keyword, operand, name }]
  if (!around.takesFile) return [rule]

  const inBytes = IN_BYTES.get(keyword)
  if (inBytes !== undefined) return [rule, ruleOf(inBytes, operand as number)]
  const types = keyword === type ? (operandOf(node, type)?.types ?? 0) : 0
  return [types & STRING ? ruleOf(fileType, isFileNode(node) ? types & ~STRING : types) : rule]
}

function countingFiles(keyword: Keyword, side: 'least' | 'most'): Keyword {
  return { ...keyword, message: ({ limit }: { limit: number }) => `must have at ${side} ${plural(limit, 'file')}` }
}

/** A user's check or `after`, or a keyword that asks about JavaScript values. */
function runsOwnCode(keyword: Keyword): boolean {
  const isAfter = keyword.convert !== undefined && keyword.readsSurroundings === true
  return isAfter || keyword.callsUser || [instanceOf, javascriptType, typeBoxRefinements].includes(keyword as never)
}

function seeingRealFiles(keyword: Keyword): Keyword {
  const { appliesTo, interpret, generate, convert } = keyword
  const realPlace = (place: Place): Place => withValue(place, withRealFiles(place.value))
  return {
    ...keyword,
    // A parser's file is an object.
    appliesTo: appliesTo !== undefined && appliesTo & OBJECT ? appliesTo | NOT_JSON : appliesTo,
    interpret: interpret && ((operand, place, run) => interpret(operand, realPlace(place), run)),
    convert: convert && ((operand, place, run) => convert(operand, realPlace(place), run)),
    generate:
      generate &&
      ((operand, subject, generator) =>
        generate(
          operand,
          { ...subject, value: code`${generator.constant(withRealFiles)}(${subject.value})` },
          generator,
        )),
  }
}

function withRealFiles(value: unknown): unknown {
  return replaceStandIns(value, (standIn) => standIn())
}

/** A union reports as one branch would, or names JSON types. Zod writes each media type of a file as a branch. */
const unionWording: Keyword<true> = {
  name: 'files',
  read: () => undefined,
  reword(_, finding, { value, depth }, failed) {
    if (!(failed.operand instanceof Union) || finding.authored || finding.place.depth !== depth) return finding
    if (finding.keyword === 'type' && finding.rule === failed) {
      const others = ([finding.params.type].flat() as TypeName[]).filter((name) => name !== 'string')
      return { ...finding, ...explainType(others, value) }
    }
    if (finding.keyword !== 'contentMediaType' || !isStandIn(value)) return finding
    const ranges = possibilities(failed.operand.nodes).flatMap((node) => operandOf(node, declaredType) ?? [])
    return covers(ranges, value.mediaType) ? finding : { ...finding, ...explainRanges([...new Set(ranges)]) }
  },
}
