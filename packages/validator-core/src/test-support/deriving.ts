import { compile, type Options } from '@gatepost/validator-core'
import { expect } from 'vitest'
import { engines } from './engines.ts'

export const text = { type: 'string' }
export const integer = { type: 'integer' }

export function object(properties: object, required: string[] = [], more: object = {}): Record<string, unknown> {
  return { type: 'object', properties, required, ...more }
}

function inBothEngines(
  schema: object,
  options: Options,
  ask: (validator: ReturnType<typeof compile>) => unknown,
): unknown {
  const [first, second] = engines.map((engine) => ask(compile(schema, { onWarning() {}, ...options, engine } as never)))
  expect(second).toEqual(first)
  return first
}

/** The value that is handed on, with defaults, or else each issue as "pointer keyword". */
export function received(schema: object, value: unknown, options: Options = {}): unknown {
  return inBothEngines(schema, { defaults: true, ...options }, ({ validate }) => {
    const result = validate(value)
    return result.ok ? result.value : result.issues.map(({ pointer, keyword }) => `${pointer} ${keyword}`)
  })
}

/** What leaves of a value once it is filtered, or else each issue as "pointer keyword". */
export function sent(schema: object, value: unknown): unknown {
  return inBothEngines(schema, {}, ({ stringify }) => {
    const result = stringify(value)
    return result.ok ? JSON.parse(result.text) : result.issues.map(({ pointer, keyword }) => `${pointer} ${keyword}`)
  })
}
