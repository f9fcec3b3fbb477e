import type { Finding } from '../../../base/graph/interpreter.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import type { Rule } from '../../../base/graph/model.ts'
import { ancestorAt, type Place } from '../../../base/graph/place.ts'
import type { Reader } from '../../../base/graph/reader.ts'
import { isObject, type JsonObject, type Key, mapValues } from '../../../base/json/values.ts'
import { suggestion } from '../../../base/support/suggestion.ts'
import { readTemplate, type Template } from './template.ts'

/** An author's message, by language tag. The tag `''` stands for every language. */
type Message = Readonly<Record<string, Template>>

interface Messages {
  /** For the schema's own keywords. */
  readonly byKeyword: Map<string, Message>
  /** For `required` by the missing property, and for dependencies by the one present. */
  readonly byProperty: Map<string, Map<string, Message>>
  /** For anything at or below one property or item. */
  readonly byChild: Map<Key, Message>
  fallback?: Message
}

const KEYED_BY: Readonly<Record<string, string>> = {
  required: 'missingProperty',
  dependencies: 'property',
  dependentRequired: 'property',
}

/** An outer `errorMessage` leaves these alone, though it does replace the message of a user's keyword. */
const reworded = new WeakSet<Finding>()

/** The forms that ajv-errors reads. An issue keeps its place and keyword, and the innermost message wins. */
export const errorMessage: Keyword<Messages> = {
  name: 'errorMessage',
  read(value, reader) {
    const messages: Messages = { byKeyword: new Map(), byProperty: new Map(), byChild: new Map() }
    if (!isObject(value) || isByLanguage(value, reader)) return { ...messages, fallback: readMessage(value, reader) }
    for (const [key, entry] of Object.entries(value)) readEntry(messages, key, entry, reader)
    return messages
  },
  reword(messages, finding, place, failed) {
    const message = reworded.has(finding) ? undefined : messageFor(finding, messages, place, failed)
    if (message === undefined) return finding
    const translations = mapValues(message, (template) => template(place))
    const inOwnWords = { ...finding, authored: true, translations, message: Object.values(translations)[0] as string }
    reworded.add(inOwnWords)
    return inOwnWords
  },
}

function readEntry(messages: Messages, key: string, entry: unknown, reader: Reader): void {
  const readAll = (named: object): [string, Message][] =>
    Object.entries(named).map(([name, message]) => [name, readMessage(message, reader, key, name)])
  const isNamed = isObject(entry) && !isByLanguage(entry, reader)

  if (key === '_') messages.fallback = readMessage(entry, reader, key)
  else if (key === 'items' && Array.isArray(entry)) {
    for (const [index, message] of readAll(entry)) messages.byChild.set(Number(index), message)
  } else if (key === 'properties' && isObject(entry)) {
    for (const [name, message] of readAll(entry)) messages.byChild.set(name, message)
  } else if (Object.hasOwn(KEYED_BY, key) && isNamed) messages.byProperty.set(key, new Map(readAll(entry)))
  else {
    if (reader.settings.strict && !reader.knows(key)) doubtUnknownKey(key, reader)
    messages.byKeyword.set(key, readMessage(entry, reader, key))
  }
}

/** Any other unknown key is harmless, and generators of schemas write some. */
function doubtUnknownKey(key: string, reader: Reader): void {
  if (key in reader.schema) return
  const reason = /^[a-z]{2}(?:-\w+)*$/.test(key)
    ? ', and not among the "languages".'
    : suggestion(key, Object.keys(reader.schema)).replace(/^ /, '. ')
  if (reason === '') return
  reader.doubt({ code: 'GATEPOST_SUSPECT_VALUE', reason: `"${key}" is no keyword${reason}`, isStrict: true }, key)
}

/** An object is a message by language when each key is one of the validator's languages, and none is a property. */
function isByLanguage(value: JsonObject, { settings, schema }: Reader): boolean {
  const { languages = {} } = settings
  const properties = [
    schema.required,
    Object.keys(schema.dependencies ?? {}),
    Object.keys(schema.dependentRequired ?? {}),
  ].flat()
  const isLanguage = (key: string): boolean =>
    ['en', ...Object.keys(languages)].some((tag) => tag === key || tag.startsWith(`${key}-`))
  const keys = Object.keys(value)
  return (
    keys.some((key) => isLanguage(key) && !properties.includes(key)) &&
    keys.every((key) => /^[a-z]{2,3}(?:-\w+)*$/.test(key))
  )
}

function readMessage(value: unknown, reader: Reader, ...path: Key[]): Message {
  const texts = typeof value === 'string' ? { '': value } : value
  if (!isObject(texts) || Object.keys(texts).length === 0) {
    return reader.refuse('Expected a message, or messages by language.', ...path)
  }
  return mapValues(texts, (text) =>
    typeof text === 'string' ? readTemplate(text, reader, ...path) : reader.refuse('Expected a message.', ...path),
  )
}

function messageFor(
  { keyword, params, rule, place: at }: Finding,
  messages: Messages,
  place: Place,
  failed: Rule,
): Message | undefined {
  const child = ancestorAt(at, place.depth + 1)
  // A missing key is reported at the key, yet it is the object's failure and not the property's.
  const ofChild = child?.value === undefined ? undefined : messages.byChild.get(child.key)
  const ofProperty =
    rule === failed ? messages.byProperty.get(keyword)?.get(params[KEYED_BY[keyword] ?? ''] as string) : undefined
  // A message for a keyword such as `anyOf` or `range` also covers what is reported through it.
  const ofKeyword =
    (rule === failed ? messages.byKeyword.get(keyword) : undefined) ?? messages.byKeyword.get(failed.name)
  return ofProperty ?? ofChild ?? ofKeyword ?? messages.fallback
}
