declare const trusted: unique symbol

/** JavaScript source. Only this file makes it, so text from a schema can enter only as a `literal`. */
export type Code = string & { readonly [trusted]: true }

export type Primitive = string | number | boolean | null

export const NOTHING = '' as Code

export function code(template: TemplateStringsArray, ...holes: readonly Code[]): Code {
  return holes.reduce<string>((text, hole, index) => text + hole + template[index + 1], template[0] as string) as Code
}

export function literal(value: Primitive): Code {
  if (typeof value === 'number') return String(value) as Code
  // The escapes keep the source whole when it is written to a file or inlined in a page.
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(value).replace(/[<\u2028\u2029]/g, escaped) as Code
}

export function lines(statements: readonly Code[]): Code {
  return statements.filter(Boolean).join('\n') as Code
}

export function list(expressions: readonly Code[]): Code {
  return expressions.join(', ') as Code
}

export function either(conditions: readonly Code[]): Code {
  return (conditions.length === 0 ? 'false' : `(${conditions.join(' || ')})`) as Code
}

export function both(conditions: readonly Code[]): Code {
  return (conditions.length === 0 ? 'true' : `(${conditions.join(' && ')})`) as Code
}

/** The statement that fails the verdict unless a condition holds. */
export function ensure(condition: Code): Code {
  return condition === 'true' ? NOTHING : code`if (!(${condition})) return false;`
}

/** An `if` statement that leaves out whatever would be empty or unreachable. */
export function when(condition: Code, then: Code, otherwise: Code = NOTHING): Code {
  if (condition === 'true' || then === otherwise) return then
  if (condition === 'false') return otherwise
  const statement = code`if (${condition}) {\n${then}\n}`
  return otherwise === NOTHING ? statement : code`${statement} else {\n${otherwise}\n}`
}
