import { NOTHING } from '../../../base/code/code.ts'
import type { Keyword } from '../../../base/graph/keyword.ts'
import { childPlace } from '../../../base/graph/place.ts'
import { OBJECT } from '../../../base/json/type-set.ts'
import { type JsonObject, member } from '../../../base/json/values.ts'
import { readNames } from '../operands.ts'

export const required = {
  name: 'required',
  appliesTo: OBJECT,
  fromData: 'must have the properties named at %',
  read: (value, reader) =>
    typeof value === 'boolean'
      ? reader.refuse('Expected an array of property names. List this property in its parent\'s "required".')
      : readNames(value, reader),
  interpret: (names, place, run) =>
    run.every(
      names,
      (name) =>
        member(place.value, name) !== undefined ||
        run.fail(childPlace(place, name, undefined), { missingProperty: name }),
    ),
  generate(names, _, generator) {
    for (const name of names) generator.members.require(name)
    return NOTHING
  },
  outline(names, outline) {
    outline.required = names
  },
  message: () => 'is required',
} satisfies Keyword<readonly string[], JsonObject>
