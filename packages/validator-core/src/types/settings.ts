/** What the options mean for a value's type. */
export interface Settings {
  /** Targets for `$ref`: a list, a record, or a union of several. */
  schemas: unknown
  dialect: unknown
  defaults: boolean
  conversions: boolean
  /** The mark of the properties that are taken out, or `never`. */
  withheld: 'readOnly' | 'writeOnly'
  /** What stands for an `integer`. */
  integer: number | bigint
}

export type SettingsOf<
  Options,
  Defaults extends boolean,
  Conversions extends boolean,
  Withheld = never,
  Integer = number,
> = {
  schemas: Option<Options, 'schemas'>
  dialect: Option<Options, 'dialect'>
  defaults: Defaults
  conversions: Conversions
  withheld: Withheld
  integer: Integer
}

/** Every value that an option may have, or `never` where it is not given. */
export type Option<Options, Name> = Name extends keyof Options ? Exclude<Options[Name], undefined> : never

/** The options of one call laid over shared ones. The `schemas` of both stay visible. */
export type MergedOptions<Shared, Own> = {
  schemas: Option<Shared, 'schemas'> | Option<Own, 'schemas'>
  dialect: Overridden<Shared, Own, 'dialect'>
  defaults: Overridden<Shared, Own, 'defaults'>
  filterResponses: Overridden<Shared, Own, 'filterResponses'>
}

type Overridden<Shared, Own, Name extends string> =
  Own extends Record<Name, string | boolean> ? Own[Name] : Option<Shared, Name> | Option<Own, Name>
