import { uriResolver } from '../../base/lazy/libraries.cjs'

// Most references are plain enough to resolve without loading a URI library.
const NAME = '[\\w-]+(?:\\.[\\w-]+)*'
const BARE_NAME = new RegExp(`^${NAME}$`)
const NORMAL_URL = new RegExp(`^https?://[a-z][a-z\\d.-]*(?:/${NAME})+$`)

export function splitFragment(reference: string): [uri: string, fragment: string] {
  const hash = reference.indexOf('#')
  return hash === -1 ? [reference, ''] : [reference.slice(0, hash), reference.slice(hash + 1)]
}

/** Resolves a reference that has no fragment against a base that is already normalised. */
export function resolveUri(base: string, reference: string): string {
  if (reference === '') return base
  if (NORMAL_URL.test(reference) || (BARE_NAME.test(reference) && (base === '' || BARE_NAME.test(base)))) {
    return reference
  }
  try {
    return uriResolver().resolve(base, reference)
  } catch {
    // An id that is no valid URI can still serve as a name.
    return reference
  }
}
