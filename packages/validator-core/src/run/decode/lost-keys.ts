import { isContainer, type JsonObject, keysOf, member } from '../../base/json/values.ts'
import { remember } from '../../base/support/remember.ts'

/** Counts the keys, at any depth, that decoding took out of a value. */
export class LostKeys {
  /** By decoded container, so that unions within unions do not count the same ones again. */
  readonly #counts = new Map<object, number>()

  count(sent: unknown, decoded: unknown): number {
    if (sent === decoded || !isContainer(sent) || !isContainer(decoded)) return 0
    if (Array.isArray(sent) !== Array.isArray(decoded)) return 0
    return remember(this.#counts, decoded, () => {
      let lost = 0
      for (const key of keysOf(sent as JsonObject)) {
        const kept = member(decoded as JsonObject, key)
        lost += kept === undefined ? 1 : this.count((sent as JsonObject)[key], kept)
      }
      return lost
    })
  }
}
