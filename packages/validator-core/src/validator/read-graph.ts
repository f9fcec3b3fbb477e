import { SchemaError } from '../base/errors/schema-error.ts'
import type { Graph, SchemaNode } from '../base/graph/model.ts'
import { pathOf, rootPlace } from '../base/graph/place.ts'
import { toPointer } from '../base/json/pointer.ts'
import { isContainer, mapValues } from '../base/json/values.ts'
import type { Options } from '../base/options/options.ts'
import { copyOptions, type Settings, toSettings } from '../base/options/settings.ts'
import { snapshot } from '../base/support/snapshot.ts'
import { Evaluation } from '../run/interpreter/evaluation.ts'
import { checkFormat } from '../schema/keywords/custom/format.ts'
import type { MetaCheck } from '../schema/keywords/custom/keyword.ts'
import { customKeywords } from '../schema/read/custom-keywords.ts'
import type { Entry } from '../schema/read/dialect.ts'
import { GraphReader } from '../schema/read/graph-reader.ts'
import { type Library, readAlike } from '../schema/read/library.ts'
import { readSchema } from '../schema/read/read-schema.ts'
import { type PlacedDoubt, type Section, sectionsFrom } from '../schema/read/section.ts'
import { fillsDefaults } from './part-policy.ts'
import { doubtsFor, raise } from './review.ts'

interface Compiled {
  readonly root: Section
  readonly settings: Settings
  /** The warnings that `compile` gave, which no route repeats. */
  readonly given: readonly PlacedDoubt[]
}

/** What `compile` has read, by its snapshot of the schema. */
const compiled = new WeakMap<object, Compiled>()

/**
 * Reads a schema and all that it refers to into one graph, or throws a `SchemaError` for the first mistake.
 * Only for a route's `part` are there warnings, so a schema that merely guides decoding gets none.
 */
export function readGraph(schema: unknown, settings: Settings, part?: string): Graph {
  const earlier = compiled.get(schema as object)
  const sections =
    earlier !== undefined && readAlike(earlier.settings, settings)
      ? sectionsFrom(earlier.root)
      : readSchema(earlier || !looksBack(settings) ? schema : snapshot(schema), settings, keywordsOf(settings))
  const root = (sections.used[0] as Section).node
  if (part !== undefined && settings.precompiled === undefined) {
    const isResponse = part.endsWith(' response')
    const use = { root, part, isResponse, appliesDefaults: !isResponse && fillsDefaults(part, settings), settings }
    const isNew = (doubt: PlacedDoubt): boolean => !earlier?.given.some((given) => isSameDoubt(given, doubt))
    raise(doubtsFor(sections, use, settings).filter(isNew), part, settings)
  }
  return { root, settings }
}

/**
 * Reads a lone value's schema and gives its warnings. The result is the schema and options as they are now, which
 * `readGraph` need not read again.
 */
export function readRecipe(given: unknown, givenOptions: Options<never>): { schema: unknown; options: Options<never> } {
  const settings = toSettings(givenOptions)
  const schema = snapshot(given)
  const sections = readSchema(schema, settings, keywordsOf(settings))
  const root = sections.used[0] as Section
  const use = {
    root: root.node,
    part: undefined,
    isResponse: false,
    appliesDefaults: settings.defaults === true,
    settings,
  }
  const doubts = doubtsFor(sections, use, settings)
  raise(doubts, undefined, settings)

  const asRead = settings.schemas && { schemas: documentsAsRead(settings.schemas, sections.library) }
  if (isContainer(schema))
    compiled.set(schema, { root, settings: asRead ? { ...settings, ...asRead } : settings, given: doubts })
  return { schema, options: Object.assign(copyOptions(givenOptions), asRead) }
}

/** Every node of a schema, read afresh. Unused definitions are among them only when the settings are strict. */
export function readAllNodes(schema: unknown, settings: Settings): readonly SchemaNode[] {
  const reader = new GraphReader(settings, keywordsOf(settings))
  reader.readRoot(schema)
  return reader.nodes
}

/** Only these keep parts of the schema's text for later. Other keywords take all they need while it is read. */
function looksBack({ $data, keywords }: Settings): boolean {
  return $data === true || keywords !== undefined
}

function isSameDoubt(one: PlacedDoubt, other: PlacedDoubt): boolean {
  return one.code === other.code && one.document === other.document && one.pointer === other.pointer
}

function documentsAsRead(schemas: NonNullable<Settings['schemas']>, { identifiers }: Library): Settings['schemas'] {
  const copies = new Map([...identifiers.opened.values()].map(({ original, copy }) => [original, copy as object]))
  const asRead = (document: object | boolean): object => copies.get(document) ?? (document as object)
  return Array.isArray(schemas) ? schemas.map(asRead) : mapValues(schemas as Record<string, object>, asRead)
}

function keywordsOf(settings: Settings): ReadonlyMap<string, Entry> {
  for (const name in settings.formats) checkFormat(name, settings.formats[name])
  return customKeywords(settings, (metaSchema, name) => metaCheck(metaSchema, name, settings))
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
