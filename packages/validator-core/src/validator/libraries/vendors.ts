// What Standard Schema leaves to each library.

import type { StandardSchemaV1 } from '@standard-schema/spec'
import { isObject, type JsonObject } from '../../base/json/values.ts'
import { isPromise, type MaybePromise } from '../../base/support/promises.ts'
import { isPreprocess, NOT_BLANK, namesOnly, outlineOf, type ZodType } from './zod-outline.ts'
import { handleDroppedPromises } from './zod-promises.ts'

type Result = StandardSchemaV1.Result<unknown>

interface Vendor {
  /** Asks the library to leave out what JSON Schema cannot say, where by default it would throw. */
  readonly lenientExport: JsonObject
  /** The JSON Schema to decode text by, where the one that the library offers would mislead, or is missing. */
  inputSchema?(schema: StandardSchemaV1, exportWith: (options: JsonObject) => JsonObject | undefined): unknown
  /** Whether an issue may be that of text in the place of a number, a list or the like. */
  isOfWrongKind?(issue: { readonly message: string; readonly code?: string }): boolean
  /** Takes the submitted value out of a stock message. An author's own message stays as it is. */
  withoutEcho(message: string, issue: JsonObject): string
  /** Stands in for the library's own `validate`. */
  validate?(schema: StandardSchemaV1, value: unknown): MaybePromise<Result>
}

interface ZodPayload {
  readonly value: unknown
  readonly issues: readonly unknown[]
}

interface ZodSchema extends StandardSchemaV1 {
  readonly _zod?: { run?(payload: ZodPayload, context: { async?: true }): MaybePromise<ZodPayload> }
  safeParseAsync?(value: unknown): Promise<{ data?: unknown; error?: StandardSchemaV1.FailureResult }>
}

/**
 * Zod 4's own `validate` first tries without waiting, and so would start each async refinement twice.
 * Issues come out of `run` unworded, so a failure is gone through again.
 */
function validateWithZod(schema: ZodSchema, value: unknown): MaybePromise<Result> {
  handleDroppedPromises(schema)
  const ran = schema.safeParseAsync && runZod(schema, value)
  if (!isPromise(ran)) return ran?.issues.length === 0 ? { value: ran.value } : schema['~standard'].validate(value)
  return ran.then(async (payload) => {
    const parsed = payload.issues.length === 0 ? { data: payload.value } : await schema.safeParseAsync?.(value)
    return parsed?.error ?? { value: parsed?.data }
  })
}

/** Asked to wait, a transform of zod/mini gives a promise even where it has nothing to wait for. So it is asked last. */
function runZod(schema: ZodSchema, value: unknown, async = 'refine' in schema): MaybePromise<ZodPayload> | undefined {
  const retry = (thrown: unknown): MaybePromise<ZodPayload> => {
    if (async || Object(thrown).constructor?.name !== '$ZodAsyncError') throw thrown
    return runZod(schema, value, true) as MaybePromise<ZodPayload>
  }
  try {
    const ran = schema._zod?.run?.({ value, issues: [] }, async ? { async } : {})
    return !async && isPromise(ran) ? ran.then(undefined, retry) : ran
  } catch (thrown) {
    return retry(thrown)
  }
}

/** Zod's export describes `z.preprocess(read, target)` by its target, and lets `z.coerce.date()` take a blank. */
function correctExport({ zodSchema, jsonSchema }: { zodSchema: ZodType; jsonSchema: JsonObject }): void {
  if (zodSchema._zod.def.type === 'date') Object.assign(jsonSchema, NOT_BLANK)
  if (!isPreprocess(zodSchema._zod.def)) return
  const replacement = namesOnly(jsonSchema)
  for (const key of Object.keys(jsonSchema)) delete jsonSchema[key]
  Object.assign(jsonSchema, replacement)
}

const zod: Vendor = {
  lenientExport: { unrepresentable: 'any' },
  validate: validateWithZod,
  inputSchema(schema, exportWith) {
    if ('jsonSchema' in schema['~standard']) return exportWith({ override: correctExport })
    return '_zod' in schema ? outlineOf(schema as ZodType) : undefined
  },
  isOfWrongKind: ({ code }) => code === 'invalid_type' || code === 'invalid_value' || code === 'invalid_union',
  // Zod 4 quotes no value, and Zod 3 only this one.
  withoutEcho: (message, { code, received }) =>
    code === 'invalid_enum_value' ? message.replace(`, received '${received}'`, '') : message,
}

const valibot: Vendor = {
  lenientExport: { errorMode: 'ignore' },
  withoutEcho(message, { received, lang }) {
    const start = message.lastIndexOf(String(received))
    if (start === -1) return message
    const [before, after] = [message.slice(0, start), message.slice(start + String(received).length)]
    const english = /^(Invalid .*)(?: but r|: R)eceived $/s.exec(before)?.[1]
    if (english !== undefined && after === '') return english
    // Valibot's translations quote the value too, and cannot be told from an author's message.
    return lang === undefined ? message : `${before}…${after}`
  },
}

const arktype: Vendor = {
  lenientExport: { fallback: ({ base }: JsonObject) => base },
  // Before version 3, `message` began with the path, and `problem` was the rest.
  withoutEcho(message, { code, meta, expected, problem = message }) {
    if (isObject(meta) && meta.message !== undefined) return message
    if (code === 'intersection') {
      return `must be ${String(expected)
        .split('◦')
        .map((each) => each.trim())
        .filter(Boolean)
        .join(' and ')}`
    }
    if (code === 'union') return String(problem).replace(/ \((?:was |\w*Error).*$/s, '')
    if (!message.endsWith(String(problem))) return message
    const stock = `must be ${expected}`
    return String(problem).startsWith(`${stock} (`) ? stock : String(problem)
  },
}

export const vendors: ReadonlyMap<string | undefined, Vendor> = new Map(Object.entries({ zod, valibot, arktype }))
