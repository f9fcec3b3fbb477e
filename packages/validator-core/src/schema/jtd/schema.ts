/** A schema of RFC 8927 that `checkSchema` has passed. */
export interface JtdSchema {
  readonly definitions?: JtdSchemas
  readonly metadata?: { readonly description?: unknown }
  readonly nullable?: boolean
  readonly ref?: string
  readonly type?: keyof typeof types
  readonly enum?: readonly string[]
  readonly elements?: JtdSchema
  readonly properties?: JtdSchemas
  readonly optionalProperties?: JtdSchemas
  readonly additionalProperties?: boolean
  readonly values?: JtdSchema
  readonly discriminator?: string
  readonly mapping?: JtdSchemas
}

export type JtdSchemas = Readonly<Record<string, JtdSchema>>

/** Each JTD type as JSON Schema: RFC 8927, section 3.3.3. */
export const types = {
  boolean: { type: 'boolean' },
  string: { type: 'string' },
  // Unlike `date-time`, a timestamp needs its T and Z in upper case: RFC 4287, section 3.3.
  timestamp: { type: 'string', format: 'date-time', pattern: '^[^tz]*$' },
  float32: { type: 'number' },
  float64: { type: 'number' },
  int8: { type: 'integer', minimum: -128, maximum: 127 },
  uint8: { type: 'integer', minimum: 0, maximum: 255 },
  int16: { type: 'integer', minimum: -32_768, maximum: 32_767 },
  uint16: { type: 'integer', minimum: 0, maximum: 65_535 },
  int32: { type: 'integer', minimum: -2_147_483_648, maximum: 2_147_483_647 },
  uint32: { type: 'integer', minimum: 0, maximum: 4_294_967_295 },
} as const
