/**
 * How to install a parser. Text alone means that the app has none at all. An app that has others may well mean to
 * refuse this type, so `ifListed` is advised only where the route lists it.
 */
export type MissingParser = string | { readonly ifListed: string }

/** Stands for a body that was sent, but that no parser read. */
export class UnreadBody {
  readonly missingParser: MissingParser | undefined
  /** The request's stream still has all of it. */
  readonly isIntact: boolean

  constructor(missingParser?: MissingParser, isIntact = false) {
    this.isIntact = isIntact
    this.missingParser = missingParser
  }
}
