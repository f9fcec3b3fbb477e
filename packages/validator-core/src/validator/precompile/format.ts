import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js'
import type { Factory } from '../../base/code/program.ts'
import type { Options } from '../../base/options/options.ts'

/** Raised only when a module says something that earlier releases would misread. Every older format stays readable. */
export const FORMAT = 1

/** What a precompiled module holds for one validator. */
export interface Stored {
  readonly format: number
  readonly schema: unknown
  readonly options: Options<never>
  /** Generated functions by the fingerprint of their source. */
  readonly programs: Readonly<Record<string, Factory>>
}

/** A function is used only for the very source it was made of, so another release's generator cannot be misled. */
export function fingerprint(source: string): string {
  return bytesToHex(sha256(utf8ToBytes(source)))
}

/**
 * The options that a stored schema is read with. It passed the strict checks when it was built, and a check added
 * since must not stop it from loading. Only with `$data` does strictness also decide verdicts.
 */
export function loadingOptions(options: Options<never>): Options<never> {
  return options.$data ? options : { ...options, strict: false }
}
