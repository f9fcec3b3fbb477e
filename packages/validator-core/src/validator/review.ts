import { SchemaError } from '../base/errors/schema-error.ts'
import { pathOf } from '../base/graph/place.ts'
import type { Use } from '../base/graph/reader.ts'
import { toPointer } from '../base/json/pointer.ts'
import type { Settings } from '../base/options/settings.ts'
import { findRefusedDefault } from '../run/decode/defaults.ts'
import type { PlacedDoubt, ReachedSections, Section } from '../schema/read/section.ts'

/** The doubts about a schema that hold for one use of it. */
export function doubtsFor({ used, all }: ReachedSections, use: Use, settings: Settings): PlacedDoubt[] {
  const found: PlacedDoubt[] = []
  all.forEach((section, index) => {
    const isUsed = index < used.length
    for (const doubt of section.doubts) if (!doubt.holdsFor || (isUsed && doubt.holdsFor(use))) found.push(doubt)
    if (isUsed && use.appliesDefaults && section.uncheckedDefaults.length > 0) {
      found.push(...refusedDefaultsIn(section, settings))
    }
  })
  return found
}

/** Throws the first of strict mode's errors, or else gives the warnings. */
export function raise(doubts: readonly PlacedDoubt[], part: string | undefined, { strict, warn }: Settings): void {
  const placeOf = ({ document, pointer }: PlacedDoubt) => ({ part, document: document || undefined, pointer })
  const mistake = strict === true ? doubts.find(({ isStrict }) => isStrict) : undefined
  if (mistake !== undefined) throw new SchemaError(mistake.reason, placeOf(mistake))
  for (const doubt of doubts) warn(doubt.code, doubt.reason, placeOf(doubt))
}

function refusedDefaultsIn(section: Section, settings: Settings): PlacedDoubt[] {
  const refused = section.uncheckedDefaults.flatMap((node) => findRefusedDefault([node], settings) ?? [])
  section.uncheckedDefaults = refused.map(({ node }) => node)
  return refused.map(({ node: { origin }, finding }) => ({
    code: 'GATEPOST_REFUSED_DEFAULT',
    reason: `The default is refused by its own schema: ${toPointer(pathOf(finding.place)) || 'it'} ${finding.message}.`,
    isStrict: true,
    document: origin.document,
    pointer: `${origin.pointer}/default`,
  }))
}
