// A derived schema may be put inside another, as in `{ type: 'array', items: omit(User, ['hash']) }`, where a pointer such
// as `#/$defs/Address` would lead astray. So its references name anchors, which end in a fingerprint of the definitions.

import type { SchemaNode } from '../../base/graph/model.ts'
import { isObject, isPlainObject, type JsonObject, mapValues } from '../../base/json/values.ts'
import { snapshot } from '../../base/support/snapshot.ts'
import { Exporter } from '../export/exporter.ts'
import { typeBoxRefinements } from '../keywords/extras/typebox.ts'
import { fingerprint } from './fingerprint.ts'

const DIALECT = 'https://json-schema.org/draft/2020-12/schema'

/** What an older draft would not know, or would read in another way. */
const NEWER_KEYWORDS =
  /^(?:\$ref|prefixItems|dependent(?:Required|Schemas)|unevaluated(?:Items|Properties)|m(?:in|ax)Contains|exclusiveM..imum)$/

/** Writes a derived schema. Unlike an export, it keeps all that Gatepost acts on, functions included. */
export class Bundle extends Exporter {
  readonly #suffix: string
  #needsDialect = false

  constructor(suffix: string) {
    super({ prefix: '#' }, {})
    this.#suffix = suffix
  }

  /** Gives the reference to a new definition before it is written, since it may refer to itself. */
  define(wanted: string, write: () => unknown, onReference: (reference: string) => void): void {
    const name = this.reserve(wanted)
    onReference(this.referenceTo(name))
    this.fill(name, write)
  }

  close(root: JsonObject): JsonObject {
    const $defs = mapValues(this.definitions, (schema, name) => ({
      $anchor: this.#anchorOf(name),
      ...(isObject(schema) ? schema : { allOf: [schema] }),
    }))
    const hasDefinitions = Object.keys($defs).length > 0
    return {
      ...((this.#needsDialect || hasDefinitions) && { $schema: DIALECT }),
      ...root,
      ...(hasDefinitions && { $defs }),
    }
  }

  protected override copy(value: unknown): unknown {
    return snapshot(value)
  }

  protected override finish(written: JsonObject, { source, nullable }: SchemaNode): JsonObject {
    this.#needsDialect ||= '$schema' in Object(source) || Object.keys(written).some((key) => NEWER_KEYWORDS.test(key))
    // Adding null to `type` would not do: a user's own keyword would then be asked about null.
    return withMessagesMoved(nullable ? { ...written, nullable } : written)
  }

  protected override referenceTo(name: string): string {
    return `#${this.#anchorOf(name)}`
  }

  #anchorOf(name: string): string {
    return `${/^[a-z]/i.test(name) ? '' : '_'}${name}.${this.#suffix}`
  }
}

export function bundle(writeRoot: (bundle: Bundle) => JsonObject): JsonObject {
  const write = (suffix: string): JsonObject => {
    const target = new Bundle(suffix)
    return target.close(writeRoot(target))
  }
  const draft = write('')
  return hideRefinements(draft.$defs === undefined ? draft : write(fingerprint(draft.$defs)))
}

/** The keywords that may be written under other names. */
const SUCCESSORS = {
  oneOf: ['anyOf'],
  dependencies: ['dependentRequired', 'dependentSchemas'],
  additionalItems: ['items'],
}

/** An `errorMessage` goes by keyword, and so has to follow one that has changed its name. */
function withMessagesMoved(written: JsonObject): JsonObject {
  if (!isObject(written.errorMessage)) return written
  const messages = { ...written.errorMessage }
  for (const [former, successors] of Object.entries(SUCCESSORS)) {
    if (former in written || !(former in messages)) continue
    const takesIt = (name: string): boolean =>
      name in written && !(name === 'dependentSchemas' && isObject(messages[former]))
    for (const name of successors.filter(takesIt)) messages[name] ??= messages[former]
    delete messages[former]
  }
  return { ...written, errorMessage: messages }
}

/** TypeBox keeps its refinements out of JSON in the same way. */
function hideRefinements(root: JsonObject): JsonObject {
  const { name } = typeBoxRefinements
  const found = new Set<object>([root])
  for (const container of found) {
    if (Object.hasOwn(container, name)) Object.defineProperty(container, name, { enumerable: false })
    for (const child of Object.values(container)) if (Array.isArray(child) || isPlainObject(child)) found.add(child)
  }
  return root
}
