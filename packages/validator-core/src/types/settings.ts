type Mark = 'readOnly' | 'writeOnly'

/** What the options mean for a value's type. An interface of plain arguments, so that routes share what it leads to. */
export interface Settings<
  Registry = unknown,
  Dialect = unknown,
  Defaults = unknown,
  Conversions = unknown,
  Withheld extends Mark = Mark,
  Integer = unknown,
  File = unknown,
> {
  /** The options that hold the `schemas`. The compiler would visit each member of a bare list at every step. */
  registry: Registry
  dialect: Dialect
  defaults: Defaults
  conversions: Conversions
  /** The mark of the properties that are taken out, or `never`. */
  withheld: Withheld
  /** What stands for an `integer`. */
  integer: Integer
  /** What stands for a file. It is `never` where files are kept apart, and `unknown` where their schemas mean text. */
  file: File
}

export type SettingsOf<
  Options,
  Defaults,
  Conversions,
  Withheld extends Mark = never,
  Integer = number,
  File = unknown,
> =
  // The conditional drops this alias, whose arguments the compiler would otherwise visit again at every use.
  [Options] extends [unknown]
    ? Settings<
        Option<Options, 'schemas'> extends never ? never : Options,
        Option<Options, 'dialect'>,
        Defaults,
        Conversions,
        Withheld,
        Integer,
        File
      >
    : never

/** The settings for one part of a request. */
export type PartSettings<Options, Part, File = unknown> = SettingsOf<
  Options,
  false extends ForPart<Option<Options, 'defaults'>, Part> ? false : true,
  true,
  Part extends 'body' | 'query' | 'headers' ? WithheldOnArrival<Options> : never,
  number,
  File
>

export type WithheldOnArrival<Options> =
  'allow' extends Option<Options, 'readOnly'>
    ? never
    : [Option<Options, 'readOnly'>] extends [never]
      ? never
      : 'readOnly'

type ForPart<Setting, Part> = Setting extends object
  ? Option<Setting, Part extends keyof Setting ? Part : OtherParts>
  : Setting

/** In a setting by part, the key under which a shared setting goes on applying to the parts that are not named. */
type OtherParts = '*'

/** Every value that an option may have, or `never` where it is not given. */
export type Option<Options, Name> = Name extends keyof Options ? Exclude<Options[Name], undefined> : never

/** The options of one call laid over shared ones. The `schemas` of both stay visible, and settings by part add up. */
export type MergedOptions<Shared, Own> = {
  schemas: Option<Shared, 'schemas'> | Option<Own, 'schemas'>
  dialect: Overridden<Shared, Own, 'dialect'>
  defaults: Own extends { defaults: infer Parts extends object }
    ? Omit<ByPart<Option<Shared, 'defaults'>>, keyof Parts> & Parts
    : Overridden<Shared, Own, 'defaults'>
  readOnly: Overridden<Shared, Own, 'readOnly'>
  filterResponses: Overridden<Shared, Own, 'filterResponses'>
}

type ByPart<Setting> = [Setting] extends [boolean] ? Record<OtherParts, Setting> : Extract<Setting, object>

type Overridden<Shared, Own, Name extends string> =
  Own extends Record<Name, string | boolean> ? Own[Name] : Option<Shared, Name> | Option<Own, Name>
