import { isInheritedName, member } from '../json/values.ts'
import { type Code, code, literal } from './code.ts'
import type { Constants } from './program.ts'

/** An expression for what `member` gives: a property's value, which is `undefined` when it is absent. */
export function generateMember(object: Code, name: string, constants: Constants): Code {
  return isInheritedName(name)
    ? code`${constants.constant(member)}(${object}, ${literal(name)})`
    : code`${object}[${literal(name)}]`
}
