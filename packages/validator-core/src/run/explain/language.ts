import { negotiator } from '../../base/lazy/libraries.cjs'
import type { Settings } from '../../base/options/settings.ts'

/** Negotiation costs time for each entry, and no client has a real preference this far down its list. */
const LONGEST_HEADER = 512

/** The language to answer in. Nothing when the validator has no languages to choose from. */
export function chooseLanguage({ languages, defaultLanguage = 'en' }: Settings, accepted: unknown): string | undefined {
  if (languages === undefined) return undefined
  if (typeof accepted !== 'string' || accepted === '') return defaultLanguage
  const Negotiator = negotiator()
  const request = { headers: { 'accept-language': accepted.slice(0, LONGEST_HEADER) } }
  return new Negotiator(request).language([defaultLanguage, ...Object.keys(languages), 'en']) ?? defaultLanguage
}
