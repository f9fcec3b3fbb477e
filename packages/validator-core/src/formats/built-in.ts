import type { Format } from './format.ts'

type Dialect = 'draft-04' | 'draft-06' | 'draft-07' | '2019-09' | '2020-12'

const formats = new Map<string, Format>([['password', { type: 'string', validate: () => true }]])

export const formatNames: readonly string[] = [...formats.keys()]

export function findFormat(name: string, _dialect: Dialect): Format | undefined {
  return formats.get(name)
}
