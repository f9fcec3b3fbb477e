import { SchemaError } from '../../base/errors/schema-error.ts'
import { analyse, findEndlessCycle } from '../../base/graph/analysis.ts'
import type { Keyword } from '../../base/graph/keyword.ts'
import type { SchemaNode } from '../../base/graph/model.ts'
import { isStackOverflow } from '../../base/json/nesting.ts'
import type { Settings } from '../../base/options/settings.ts'
import { falseSchema } from '../keywords/any/false-schema.ts'
import { isDataReference, withValueFromData } from '../keywords/data-reference.ts'
import { typeBoxRefinements } from '../keywords/extras/typebox.ts'
import { checkSchema } from './check-schema.ts'
import type { Entry } from './dialect.ts'
import { DynamicScope } from './dynamic-scope.ts'
import { Identifiers } from './identifiers.ts'
import { doubtIgnoredSiblings, doubtUnknownKeyword, findIdleLimit } from './ignored-keywords.ts'
import { type GraphBuilder, KeywordReader, type Site } from './keyword-reader.ts'
import { Library } from './library.ts'
import { addRule, emptyNode } from './nodes.ts'
import { Resolver } from './resolver.ts'
import { mistake, type Target } from './resource.ts'
import { emptySection, type PlacedDoubt, type Section } from './section.ts'

/** Reads one schema into nodes. The targets of references wait in a queue, so a long chain needs no deep call stack. */
export class GraphReader implements GraphBuilder {
  readonly settings: Settings
  readonly resolver: Resolver
  readonly library: Library
  /** Every node that this reader made, including those that only definitions hold. */
  readonly nodes: SchemaNode[] = []
  readonly #custom: ReadonlyMap<string, Entry>
  readonly #queue: { readonly section: Section; readonly scope: DynamicScope }[] = []
  /** The nodes being read, outermost first. */
  readonly #open: SchemaNode[] = []
  readonly #laterChecks: (() => void)[] = []
  readonly #definitions: { readonly owner: Section; readonly target: Target; readonly scope: DynamicScope }[] = []
  readonly #unknownKeys: { readonly name: string; readonly site: Site }[] = []

  /** With a `shared` library, registered documents cannot see the ids of the schema being compiled. */
  constructor(settings: Settings, custom: ReadonlyMap<string, Entry>, shared?: Library) {
    this.settings = settings
    this.library = shared ?? new Library(settings)
    const { identifiers } = this.library
    this.resolver = new Resolver(shared ? new Identifiers(settings, identifiers.documents) : identifiers, identifiers)
    this.#custom = custom
  }

  /** Reads a schema and all that it leads to, or throws a `SchemaError` for the first mistake. */
  readRoot(schema: unknown): Section {
    const isShared = this.library.identifiers !== this.resolver.own
    const root = this.#readWhole(this.resolver.openRoot(schema), isShared ? new DynamicScope() : this.library.scope)
    // The list grows while it is walked, as definitions nest.
    for (const { owner, target, scope } of this.#definitions) this.#readDefinition(owner, target, scope)
    // Only now is it known whether an unknown key holds schemas for references.
    for (const { name, site } of this.#unknownKeys) {
      const { node, schema, target } = site
      if (target.resource.identifiers.hasEntered(name, schema[name])) node.ignored = [...node.ignored, name]
      else doubtUnknownKeyword(name, target.resource.dialect, this.#custom, new KeywordReader(this, site, name))
    }
    return root
  }

  entryOf(name: string, { resource }: Target): Entry | undefined {
    return this.#custom.get(name) ?? resource.dialect.keywords.get(name)
  }

  readInline(target: Target, { section, scope: outer }: Site): SchemaNode {
    const scope = outer.enter(target.resource)
    return this.#findOpen(target, scope) ?? this.#fill(this.#newNode(target, scope), target, scope, section)
  }

  refer(target: Target, { section, scope }: Site): SchemaNode {
    const unfinished = this.#findOpen(target, scope.enter(target.resource))
    if (unfinished !== undefined) return unfinished
    const referenced = this.#sectionAt(target, scope)
    section.references.push(referenced)
    return referenced.node
  }

  inspect(target: Target, { section, scope }: Site): void {
    this.#definitions.push({ owner: section, target, scope })
  }

  later(check: () => void): void {
    this.#laterChecks.push(check)
  }

  doubt(doubt: PlacedDoubt, { doubts }: Section): void {
    const { strict } = this.settings
    if (doubt.isStrict && strict === true && !doubt.holdsFor) throw mistake(doubt.reason, doubt.document, doubt.pointer)
    if (strict || !doubt.isStrict) doubts.push(doubt)
  }

  #readWhole(target: Target, outer: DynamicScope): Section {
    const firstNode = this.nodes.length
    const whole = this.#sectionAt(target, outer)
    for (const { section, scope } of this.#queue) {
      const [source] = section.sources
      this.#fill(section.node, source, scope, section)
    }
    analyse(whole.node)
    if (!Number.isFinite(whole.node.height)) refuseEndlessCycle(this.nodes.slice(firstNode))
    for (const check of this.#laterChecks) check()
    this.#queue.length = this.#laterChecks.length = 0
    return whole
  }

  #readDefinition(owner: Section, target: Target, scope: DynamicScope): void {
    try {
      owner.definitions.push(this.#readWhole(target, scope))
    } catch (error) {
      if (!(error instanceof SchemaError) || this.settings.strict === true) throw error
      // What is half read must not be found by a later reference.
      for (const queued of this.#queue) queued.scope.sections.delete(locationOf(queued.section.sources[0]))
      this.#queue.length = this.#laterChecks.length = this.#open.length = 0
      const { reason, document = '', pointer } = error
      owner.doubts.push({ code: 'GATEPOST_UNUSED_MISTAKE', reason, document, pointer })
    }
  }

  #sectionAt(target: Target, outer: DynamicScope): Section {
    // A dynamic anchor of the root changes what a registered document means, which is then read for this root alone.
    const isShared = outer.key === '' && target.resource.identifiers === this.library.identifiers
    const scope = (isShared ? this.library.scope : outer).enter(target.resource)
    const location = locationOf(target)
    let section = scope.sections.get(location)
    if (section === undefined) {
      section = emptySection(this.#newNode(target, scope), target)
      scope.sections.set(location, section)
      this.#queue.push({ section, scope })
    }
    return section
  }

  #newNode(target: Target, scope: DynamicScope): SchemaNode {
    const node = emptyNode(checkSchema(target), target, scope)
    this.nodes.push(node)
    return node
  }

  #fill(node: SchemaNode, target: Target, scope: DynamicScope, section: Section): SchemaNode {
    const schema = node.source
    if (schema === false) addRule(node, falseSchema, true, '')
    if (typeof schema === 'boolean') return node

    const { guessed } = target.resource.dialect
    if (guessed !== undefined && !section.doubts.includes(guessed)) this.doubt(guessed, section)
    if (schema.default !== undefined && this.settings.strict) section.uncheckedDefaults.push(node)
    this.#open.push(node)
    const site: Site = { node, schema, target, scope, section }
    const entries = this.#entriesOf(site)
    for (let index = 0; index < entries.length; index++) this.#readKeyword((entries[index] as Entry).keyword, site)
    this.#open.pop()
    const idle = node.assertions.length > 1 ? findIdleLimit(node) : undefined
    if (idle) new KeywordReader(this, site, idle.name).doubt({ code: 'GATEPOST_NO_EFFECT', reason: idle.reason })
    return node
  }

  /** Meeting a schema that is being read, under the same base URI and scope, closes a cycle. */
  #findOpen({ schema, resource }: Target, scope: DynamicScope): SchemaNode | undefined {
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
      if (entry === undefined) this.#unknownKeys.push({ name, site })
      else if (!ignoresSiblings || entry.vocabulary === 'core' || entry.vocabulary === 'steering') {
        insertByRank(entries, entry)
      } else node.ignored = [...node.ignored, name]
    }
    if (node.ignored.length > 0) doubtIgnoredSiblings(node.ignored, new KeywordReader(this, site, '$ref'))
    return entries
  }

  #readKeyword(keyword: Keyword, site: Site): void {
    const reader = new KeywordReader(this, site, keyword.name)
    const value = site.schema[keyword.name]
    const isFromData = keyword.fromData !== undefined && isDataReference(value)
    if (isFromData && !this.settings.$data) {
      const reason = 'A "$data" reference needs the option "$data: true".'
      // To `const`, it is a value like any other.
      if (keyword.name !== 'const') reader.refuse(reason)
      reader.doubt({ code: 'GATEPOST_SUSPECT_VALUE', reason, isStrict: true })
    }
    const used: Keyword = isFromData && this.settings.$data ? withValueFromData(keyword) : keyword
    try {
      reader.apply(used, used.read(value, reader))
    } catch (error) {
      if (isStackOverflow(error)) reader.refuse('The value holds itself, or is nested too deeply to be read.')
      // Such as a symbol, or an object without a prototype, where text is expected.
      if (error instanceof TypeError) reader.refuse(`The value cannot be read. ${error.message}.`)
      throw error
    }
  }
}

function locationOf({ resource, pointer }: Target): string {
  return `${resource.document}#${pointer}`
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

/** For a handful of entries, this is many times cheaper than `sort`. */
function insertByRank(entries: Entry[], entry: Entry): void {
  let index = entries.length
  for (; index > 0 && (entries[index - 1] as Entry).rank > entry.rank; index--) {
    entries[index] = entries[index - 1] as Entry
  }
  entries[index] = entry
}
