import type { Keyword } from '../../base/graph/keyword.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { escapeSegment } from '../../base/json/pointer.ts'
import { quote } from '../../base/json/quote.ts'
import { isObject, isPlainObject, type JsonObject } from '../../base/json/values.ts'
import type { Settings } from '../../base/options/settings.ts'
import { falseSchema } from '../keywords/any/false-schema.ts'
import { isDataReference, withValueFromData } from '../keywords/data-reference.ts'
import { explainUnsupportedType, typeBoxRefinements } from '../keywords/extras/typebox.ts'
import type { Entry } from './dialect.ts'
import type { DynamicScope } from './dynamic-scope.ts'
import { KeywordReader, type Reading, type Site } from './keyword-reader.ts'
import { addRule, emptyNode } from './nodes.ts'
import { Resolver } from './resolver.ts'
import { mistake, type Target } from './resource.ts'
import { explainUnknownKeyword } from './unknown-keyword.ts'

/** Reads schemas into nodes, following their references. */
export class GraphReader implements Reading {
  readonly settings: Settings
  readonly resolver: Resolver
  readonly afterwards: (() => void)[] = []
  /** Every node read, including those that only definitions hold. */
  readonly nodes: SchemaNode[] = []
  /** The nodes being read, outermost first. */
  readonly #open: SchemaNode[] = []
  readonly #custom: ReadonlyMap<string, Entry>

  constructor(settings: Settings, custom: ReadonlyMap<string, Entry>) {
    this.settings = settings
    this.resolver = new Resolver(settings)
    this.#custom = custom
  }

  entryOf(name: string, { resource }: Target): Entry | undefined {
    return this.#custom.get(name) ?? resource.dialect.keywords.get(name)
  }

  readShared(target: Target, outer: DynamicScope): SchemaNode {
    const { referenced } = outer.enter(target.resource)
    const location = `${target.resource.document}#${target.pointer}`
    const node = referenced.get(location) ?? this.read(target, outer)
    referenced.set(location, node)
    return node
  }

  read(target: Target, outer: DynamicScope): SchemaNode {
    const schema = checkSchema(target)
    const scope = outer.enter(target.resource)
    const unfinished = this.#findOpen(schema, target, scope)
    if (unfinished !== undefined) return unfinished

    const node = emptyNode(schema, target, scope)
    this.nodes.push(node)
    if (schema === false) addRule(node, falseSchema, true, '')
    if (typeof schema === 'boolean') return node

    this.#open.push(node)
    const site: Site = { node, schema, target, scope }
    const entries = this.#entriesOf(site)
    for (let index = 0; index < entries.length; index++) this.#readKeyword((entries[index] as Entry).keyword, site)
    this.#open.pop()
    return node
  }

  /** Meeting a schema that is being read, under the same base URI and scope, closes a cycle. */
  #findOpen(schema: unknown, { resource }: Target, scope: DynamicScope): SchemaNode | undefined {
    return this.#open.find(
      ({ source, origin }) => source === schema && origin.resource.uri === resource.uri && origin.scope === scope.key,
    )
  }

  #entriesOf(site: Site): Entry[] {
    const { node, schema, target } = site
    const ignoresSiblings = target.resource.dialect.refStandsAlone && schema.$ref !== undefined
    const entries: Entry[] = []
    // Not only the enumerable ones, as TypeBox hides its refinements.
    const names = typeBoxRefinements.name in schema ? Object.getOwnPropertyNames(schema) : Object.keys(schema)
    for (let index = 0; index < names.length; index++) {
      const name = names[index] as string
      if (schema[name] === undefined) continue
      const entry = this.entryOf(name, target)
      if (entry === undefined) this.#noteUnknown(name, site)
      else if (!ignoresSiblings || entry.vocabulary === 'core' || entry.vocabulary === 'steering') {
        insertByRank(entries, entry)
      } else node.ignored = [...node.ignored, name]
    }
    return entries
  }

  #readKeyword(keyword: Keyword, site: Site): void {
    const reader = new KeywordReader(this, site, keyword.name)
    const value = site.schema[keyword.name]
    const isFromData = keyword.fromData !== undefined && isDataReference(value)
    if (isFromData && !this.settings.$data && (this.settings.strict || keyword.name !== 'const')) {
      reader.refuse('A "$data" reference needs the option "$data: true".')
    }
    const used: Keyword = isFromData && this.settings.$data ? withValueFromData(keyword) : keyword
    reader.apply(used, used.read(value, reader))
  }

  #noteUnknown(name: string, { node, schema, target: { resource, pointer } }: Site): void {
    // Only once all references are followed is it known whether the key holds schemas for them.
    this.afterwards.push(() => {
      if (this.resolver.hasEntered(name, schema[name])) node.ignored = [...node.ignored, name]
      else if (this.settings.strict) {
        const reason = explainUnknownKeyword(name, schema[name], resource.dialect, this.#custom.keys())
        if (reason !== undefined) throw mistake(reason, resource.document, `${pointer}/${escapeSegment(name)}`)
      }
    })
  }
}

/** For a handful of entries, this is many times cheaper than `sort`. */
function insertByRank(entries: Entry[], entry: Entry): void {
  let index = entries.length
  for (; index > 0 && (entries[index - 1] as Entry).rank > entry.rank; index--) {
    entries[index] = entries[index - 1] as Entry
  }
  entries[index] = entry
}

function checkSchema({ schema, resource, pointer }: Target): JsonObject | boolean {
  const reason = typeof schema === 'boolean' ? undefined : explainUnreadable(schema)
  if (reason !== undefined) throw mistake(reason, resource.document, pointer)
  return schema as JsonObject | boolean
}

function explainUnreadable(schema: unknown): string | undefined {
  if (isPlainObject(schema) && !Object.prototype.propertyIsEnumerable.call(schema, '~standard')) {
    return explainUnsupportedType(schema)
  }
  return '~standard' in Object(schema)
    ? 'A validator cannot stand inside a JSON Schema. Use its JSON Schema here, or give it to a route as a whole part.'
    : `Expected a schema, which is a plain object or a boolean, but found ${isObject(schema) ? `an instance of ${schema.constructor.name}` : quote(schema)}.`
}
