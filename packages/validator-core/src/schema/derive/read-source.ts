// A derived schema is made before any route says which keywords, formats and languages there are.

import type { SchemaNode } from '../../base/graph/model.ts'
import type { SharedOptions } from '../../base/options/options.ts'
import { toSettings } from '../../base/options/settings.ts'
import { dialectOf, type Entry } from '../read/dialect.ts'
import { readApart } from '../read/read-schema.ts'
import type { Section } from '../read/section.ts'
import { keywordsWithReferences } from './own-keywords.ts'

/** Of the keywords beyond the standard's, those that deriving has to understand. */
const UNDERSTOOD = ['discriminator', '$merge', '$patch', 'nullable', 'default']

/** Warnings about keys that check nothing where they stand. Those are not copied, so no route would warn of them. */
const ABOUT_LOST_KEYS = /^GATEPOST_(?:OTHER_DRAFT|REF_SIBLINGS|UNKNOWN_DIALECT|LONE_DISCRIMINATOR|UNUSED_MISTAKE)$/

/** Keywords that are lost without the neighbour that reads them. */
const COMPANIONS = /\/(?:then|else|minContains|maxContains|additionalItems)$/

export function readSource(schema: unknown, options: Pick<SharedOptions, 'schemas' | 'dialect'>): SchemaNode {
  const settings = toSettings({ ...options, strict: 'warn', $data: true })
  const read = (own: readonly [string, Entry][]): readonly Section[] =>
    readApart(schema, settings, new Map([...unreadKeywords(), ...own])).used
  let used = read([])
  // What a user's keyword refers to may have such keywords of its own.
  for (let own: [string, Entry][] = []; ; used = read(own)) {
    const found = keywordsWithReferences((used[0] as Section).node)
    if (found.length === own.length) break
    own = found
  }
  const root = (used[0] as Section).node
  const use = { root, part: undefined, isResponse: false, appliesDefaults: false, settings }
  for (const { code, reason, document, pointer, holdsFor } of used.flatMap(({ doubts }) => doubts)) {
    const isLost = ABOUT_LOST_KEYS.test(code) || (code === 'GATEPOST_NO_EFFECT' && COMPANIONS.test(pointer))
    if (isLost && (holdsFor?.(use) ?? true)) {
      settings.warn(code, reason, { document: document || undefined, pointer })
    }
  }
  return root
}

/** These are copied as they stand, since a route's options may change their meaning or replace them. */
function unreadKeywords(): Map<string, Entry> {
  const entries = [...dialectOf(undefined).keywords].filter(
    ([name, { vocabulary }]) => (vocabulary === 'extra' || vocabulary === 'steering') && !UNDERSTOOD.includes(name),
  )
  return new Map(entries.map(([name, entry]) => [name, { ...entry, keyword: { name, read: () => true } }]))
}
