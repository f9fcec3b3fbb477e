import type { Issue } from '../errors/issue.ts'
import { SchemaError } from '../errors/schema-error.ts'
import { isObject } from '../json/values.ts'

/** Messages by keyword. In a string, `{limit}` stands for `params.limit`. A keyword left out stays in English. */
export type MessageMap = {
  readonly [Keyword in Issue['keyword']]?: string | ((issue: Extract<Issue, { keyword: Keyword }>) => string)
} & { readonly [custom: string]: string | ((issue: never) => string) | undefined }

/** Rewrites the `message` of each error in place, as the functions of ajv-i18n do. */
export type Localise = (
  errors: { keyword: string; instancePath: string; schemaPath: string; params: object; message?: string }[],
) => void

export type Catalogue = MessageMap | Localise

export function checkLanguages(languages: Readonly<Record<string, Catalogue>> = {}, defaultLanguage = 'en'): void {
  for (const [tag, catalogue] of Object.entries(languages)) {
    // The tag is sent in a response header.
    if (!/^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i.test(tag)) {
      throw new SchemaError(`"${tag}" in "languages" is no language tag, such as "de" or "pt-BR".`)
    }
    const isMap =
      isObject(catalogue) && Object.values(catalogue).every((entry) => ['string', 'function'].includes(typeof entry))
    if (!isMap && typeof catalogue !== 'function') {
      throw new SchemaError(`The catalogue for "${tag}" must be a function, or an object of messages by keyword.`)
    }
  }
  if (defaultLanguage !== 'en' && !Object.hasOwn(languages, defaultLanguage)) {
    throw new SchemaError(`The default language "${defaultLanguage}" has no catalogue in "languages".`)
  }
}
