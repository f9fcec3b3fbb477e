/** The names under a schema's `properties`. */
export type DeclaredNames<Properties> = string extends keyof Properties
  ? never
  : `${keyof Properties & (string | number)}`

/** The names under a schema's `required`. Only a tuple shows that a name is listed: `('a' | 'b')[]` may hold neither. */
export type RequiredNames<Names> = [Names] extends [readonly [string, ...string[]]]
  ? string extends Names[number]
    ? never
    : Names[number]
  : never

/** The schemas of which one describes each property that `Schema` does not name. */
export type OtherSchema<Schema> = Matched<Schema> | Unmatched<Schema> | Unnamed<Schema>

type Matched<Schema> = Schema extends { patternProperties: infer Patterns } ? Patterns[keyof Patterns] : never

type Unmatched<Schema> = Schema extends { additionalProperties: infer Additional }
  ? Additional
  : Schema extends { unevaluatedProperties: false } | { patternProperties: MatchingEveryName }
    ? never
    : true

type MatchingEveryName = { '': unknown } | { '.*': unknown } | { '^.*$': unknown }

/** Declared properties whose names the types do not show. */
type Unnamed<Schema> = Schema extends { properties: infer Properties }
  ? string extends keyof Properties
    ? true
    : never
  : never
