import type { SchemaError } from '../../base/errors/schema-error.ts'
import { suggestion } from '../../base/support/suggestion.ts'
import type { Resolver } from './resolver.ts'
import { type Resource, withMissingDocument } from './resource.ts'
import { resolveUri, splitFragment } from './uri.ts'

/** The mistake for a reference that leads nowhere. It tells a missing document from a missing part of one. */
export function unresolvedReference(
  reference: string,
  base: Resource,
  resolver: Resolver,
  mistake: (reason: string) => SchemaError,
): SchemaError {
  const [uri, fragment] = splitFragment(reference)
  const problem = `Cannot resolve the reference "${reference}".`
  const document = resolver.find(uri, base)
  if (document === undefined) {
    const fix = suggestion(uri, resolver.knownUris) || ' Add that schema to the "schemas" option.'
    return withMissingDocument(resolveUri(base.uri, uri), mistake(problem + fix))
  }
  const lastSlash = fragment.lastIndexOf('/')
  const names =
    lastSlash === -1
      ? document.resource.anchors.keys()
      : Object.keys(resolver.find(`${uri}#${fragment.slice(0, lastSlash)}`, base)?.schema ?? {})
  return mistake(problem + (suggestion(fragment.slice(lastSlash + 1), names) || ' Nothing is defined there.'))
}
