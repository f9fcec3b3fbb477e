import { type Config, DEFAULT_RUNTIME } from '../config.ts'
import type { Linked } from '../schemas/link.ts'
import type { Prepared } from '../schemas/prepare.ts'
import { replaceAt } from '../schemas/values.ts'
import { exportList, json } from './literals.ts'

/** Statements that type a file's validators. Inside `declare module` they go without `declare`. */
export function declareValidators(prepared: Prepared, config: Config, keyword: 'declare const' | 'const'): string {
  const { runtime = DEFAULT_RUNTIME, options: { dialect, defaults, readOnly } = {} } = config
  const constants = [...prepared.values()].map((linked, index) => {
    const { root, ...schemas } = withPlainReferences(linked)
    const isReferredTo = [...linked.values()].some(({ links }) => links.some(({ target }) => target.uri === ''))
    const options = { dialect, defaults, readOnly, schemas: isReferredTo ? { root, ...schemas } : schemas }
    return `${keyword} validator${index}: Precompiled<${json(root, 2)}, ${json(options, 2)}>`
  })
  const statements = [`import type { Precompiled } from ${json(runtime)}`, ...constants]
  return `${[...statements, exportList(prepared.keys(), 'validator')].join('\n\n')}\n`
}

/** Statements for `declare module` that type a file's schemas as they are written. */
export function declareSchemas(schemas: ReadonlyMap<string, unknown>): string {
  const constants = [...schemas.values()].map((schema, index) => `const schema${index}: ${json(schema, 2)}`)
  return `${[...constants, exportList(schemas.keys(), 'schema')].join('\n\n')}\n`
}

/** The documents under plain names, because the types cannot follow a reference such as `../address.json`. */
function withPlainReferences(linked: Linked): Record<string, unknown> {
  const uris = [...linked.keys()]
  const nameOf = (uri: string): string => (uri === '' ? 'root' : `document${uris.indexOf(uri)}`)
  return Object.fromEntries(
    [...linked].map(([ownUri, { schema, links }]) => [
      nameOf(ownUri),
      links.reduce((copy, { path, target }) => replaceAt(copy, path, nameOf(target.uri) + target.fragment), schema),
    ]),
  )
}
