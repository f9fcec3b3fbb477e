import { SchemaError } from '../base/errors/schema-error.ts'
import { analyse, findEndlessCycle } from '../base/graph/analysis.ts'
import type { Graph, SchemaNode } from '../base/graph/model.ts'
import { pathOf, rootPlace } from '../base/graph/place.ts'
import { toPointer } from '../base/json/pointer.ts'
import type { Settings } from '../base/options/settings.ts'
import { findRefusedDefault } from '../run/decode/defaults.ts'
import { Evaluation } from '../run/interpreter/evaluation.ts'
import { checkDefinition } from '../schema/keywords/custom/definition.ts'
import { checkFormat } from '../schema/keywords/custom/format.ts'
import { customKeyword, type MetaCheck } from '../schema/keywords/custom/keyword.ts'
import { dialectOf, type Entry } from '../schema/read/dialect.ts'
import { DynamicScope } from '../schema/read/dynamic-scope.ts'
import { GraphReader } from '../schema/read/graph-reader.ts'
import { mistake } from '../schema/read/resource.ts'

const NO_KEYWORDS: ReadonlyMap<string, Entry> = new Map()

/** Reads a schema and all that it refers to into one graph, or throws a `SchemaError` for the first mistake. */
export function readGraph(schema: unknown, settings: Settings): Graph {
  for (const name in settings.formats) checkFormat(name, settings.formats[name])
  const reader = new GraphReader(settings, customKeywords(settings))
  const root = reader.readShared(reader.resolver.openRoot(schema), new DynamicScope())
  const nodes = analyse(root)
  const hasDetachedNodes = nodes.length < reader.nodes.length
  if (!Number.isFinite(root.height) || hasDetachedNodes) refuseEndlessCycle(reader.nodes)
  for (const check of reader.afterwards) check()
  if (settings.strict) refuseInvalidDefault(reader.nodes, settings)
  return { root, settings }
}

function refuseEndlessCycle(nodes: readonly SchemaNode[]): void {
  const origin = findEndlessCycle(nodes)?.origin
  if (origin === undefined) return
  const fix = 'Put the reference under a keyword such as "properties" or "items".'
  throw mistake(
    `The schema refers to itself without moving into the data, so a check would never end. ${fix}`,
    origin.document,
    origin.pointer,
  )
}

function refuseInvalidDefault(nodes: readonly SchemaNode[], settings: Settings): void {
  const refused = findRefusedDefault(nodes, settings)
  if (refused === undefined) return
  const { node, finding } = refused
  const where = toPointer(pathOf(finding.place))
  throw mistake(
    `The default is refused by its own schema: ${where || 'it'} ${finding.message}.`,
    node.origin.document,
    `${node.origin.pointer}/default`,
  )
}

/** The user's keywords run after the built-in ones. They may replace one of our extras, but none of the standard's. */
export function customKeywords(settings: Settings): ReadonlyMap<string, Entry> {
  if (settings.keywords === undefined) return NO_KEYWORDS
  const entries = new Map<string, Entry>()
  for (const definition of settings.keywords.map(checkDefinition)) {
    for (const name of [definition.keyword].flat()) {
      const vocabulary = dialectOf(undefined).keywords.get(name)?.vocabulary
      const hasEffect = Object.values(definition).some((value) => typeof value === 'function')
      // Ajv must be told of annotations such as `example`, so lists made for it name some that are built in here.
      if (vocabulary !== undefined && !hasEffect) continue
      if (entries.has(name) || ((vocabulary ?? 'extra') !== 'extra' && vocabulary !== 'steering')) {
        throw new SchemaError(`The keyword "${name}" is already defined. Choose another name.`)
      }
      const checkValue =
        definition.metaSchema === undefined ? undefined : metaCheck(definition.metaSchema, name, settings)
      entries.set(name, {
        keyword: customKeyword(name, definition, checkValue),
        vocabulary: 'extra',
        rank: Number.MAX_SAFE_INTEGER,
      })
    }
  }
  return entries
}

function metaCheck(metaSchema: unknown, name: string, settings: Settings): MetaCheck {
  try {
    const { root } = readGraph(metaSchema, { ...settings, keywords: undefined })
    return (value) => {
      const [finding] = new Evaluation(settings, undefined, 'start-up').rehearse(root, rootPlace(value))
      return (
        finding && `${finding.place.depth === 0 ? '' : `at ${toPointer(pathOf(finding.place))} `}${finding.message}`
      )
    }
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error
    throw new SchemaError(`The keyword "${name}" has a wrong "metaSchema". ${error.message}`)
  }
}
