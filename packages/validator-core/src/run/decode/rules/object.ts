// An object is copied only if one of its properties changes. The copy is a plain object, with the keys in the order
// that they were sent, and then the defaults.

import { both, type Code, code, either, lines, literal, NOTHING, when } from '../../../base/code/code.ts'
import { generateMember } from '../../../base/code/member.ts'
import { mentionedNames } from '../../../base/graph/mentioned-names.ts'
import { outlineOf } from '../../../base/graph/outline.ts'
import { childPlace, type Place } from '../../../base/graph/place.ts'
import { CONTAINER } from '../../../base/json/type-set.ts'
import {
  hasHiddenMembers,
  isContainer,
  isOpaque,
  isPlainObject,
  type JsonObject,
  keysOf,
  member,
  setOwn,
} from '../../../base/json/values.ts'
import { type KeyCase, switchOnKey } from '../../generator/key-switch.ts'
import type { DecodingGenerator } from '../generator.ts'
import { ABSENT } from '../policy.ts'
import { type Property, perShape, type Shape } from '../shape.ts'
import type { Walk } from '../walk.ts'
import { type Changes, generateStore, withChanges } from './copy.ts'
import { fillDefault, generateDefault } from './default.ts'
import { askedNames, knownKeyTest } from './unknown-keys.ts'

/** With more names than this, an object's own keys are gone through and not the names, so that time follows its size. */
const MOST_LOOKUPS = 64

const namesOf = perShape(({ nodes }) => [...mentionedNames(nodes)])

const defaultedNamesOf = perShape((shape) =>
  namesOf(shape).filter((name) => shape.declared.get(name)?.shape.nodes.some((node) => outlineOf(node).default)),
)

export function decodeObject(shape: Shape, object: Place<JsonObject>, walk: Walk): JsonObject {
  const { value } = object
  if (isOpaque(value)) return value
  const { declared } = shape
  const changes: Changes = new Map()
  const decode = (name: string): void => {
    const property = shape.property(name)
    if (!property.needsWork) return
    const sent = member(value, name)
    const decoded = decodeProperty(property, childPlace(object, name, sent), walk)
    if (decoded !== sent) changes.set(name, decoded)
  }

  let names: readonly string[] = namesOf(shape)
  if (names.length > MOST_LOOKUPS && !hasHiddenMembers(value, keysOf(value).length)) {
    names = defaultedNamesOf(shape)
    for (const name of new Set([...keysOf(value), ...names])) if (declared.has(name)) decode(name)
  } else for (const name of declared.keys()) decode(name)

  const strips = walk.plan.policy.unknownKeys === 'strip'
  const isKnown = walk.plan.policy.unknownKeys === 'schema' || walk.isTrying ? undefined : knownKeyTest(shape)
  for (const key of isKnown === undefined && shape.unnamed?.needsWork === false ? [] : keysOf(value)) {
    if (declared.has(key)) continue
    const isUnknown = isKnown?.(key) === false
    if (isUnknown && strips) changes.set(key, undefined)
    else decode(key)
    walk.mayRefuseKeys ||= isUnknown && !strips
  }
  // An instance may have more to it than its keys show, such as getters.
  const mustCopy = isKnown !== undefined && strips && !isPlainObject(value)
  return changes.size > 0 || mustCopy ? withChanges(value, changes, names) : value
}

/** `undefined` if the property is absent. */
export function decodeProperty(property: Omit<Property, 'name'>, place: Place, walk: Walk): unknown {
  const { shape, isStripped, isRequired } = property
  let decoded: unknown = ABSENT
  if (
    place.value !== undefined &&
    !isStripped &&
    !(property.isOptionalParam && place.value === '' && place.depth === 1)
  ) {
    // Of a required group that was left blank, it helps more to name the missing fields than the group.
    decoded = isRequired && isContainer(place.value) ? walk.read(shape, place) : walk.decode(shape, place)
  }
  if (decoded === ABSENT) decoded = fillDefault(shape, walk)
  return decoded === ABSENT ? undefined : decoded
}

/** With `isOwn`, `value` is a copy that decoding has made already, and so may be added to. */
export function generateObject(shape: Shape, generator: DecodingGenerator, isOwn = false): Code {
  const names = namesOf(shape)
  const { unnamed, declared } = shape
  const interpreted = code`return ${generator.interpret(decodeObject, shape)};`
  const hasOthers = names.some((name) => !declared.has(name)) && unnamed?.needsWork
  if (names.length > MOST_LOOKUPS || unnamed === undefined || hasOthers) {
    const others = shape.nodes.flatMap((node) => outlineOf(node).patternProperties ?? [])
    for (const property of declared.values()) generator.read(property.shape, generator.here())
    for (const { node } of others) generator.read(shape.sibling([node]), generator.here())
    return interpreted
  }
  const slots = names.map((name, index) => new Slot(name, index, declared.get(name), generator))
  const working = slots.filter(({ property }) => property?.needsWork)
  const others = generateOthers(shape, unnamed, generator)
  const eachKey = (cases: readonly KeyCase[], otherwise: Code): Code =>
    code`for (const key in value) {\n${switchOnKey(code`key`, cases)}\nconst sent = value[key];\nif (sent === undefined) continue;\n${otherwise}\n}`
  const skipNamed = slots.map(({ name }): KeyCase => [name, code`continue;`])
  return lines([
    isOwn ? NOTHING : when(code`value.constructor !== Object && value.constructor !== undefined`, interpreted),
    ...working.map((slot) => slot.decode()),
    // Taking a key out of an object would make V8 slow at it, so for that even an own one is copied.
    code`let needsCopy = ${either(working.map((slot) => (isOwn ? slot.isRemoved : slot.hasChanged)))};`,
    others.ifUnchanged === undefined
      ? NOTHING
      : lines([
          others.ifUnchanged && when(code`!needsCopy`, eachKey(skipNamed, others.ifUnchanged)),
          when(code`!needsCopy`, lines([...(isOwn ? working.map((slot) => slot.update()) : []), code`return value;`])),
        ]),
    ...slots.filter((slot) => !working.includes(slot)).map((slot) => slot.load()),
    // Not a spread, to which V8 is slow to add. Each known name gets a store of its own, which V8 makes quick.
    code`const copy = {};`,
    eachKey(
      slots.map((slot) => [slot.name, code`${slot.store()}\ncontinue;`]),
      others.whileCopying,
    ),
    ...slots.map((slot) => slot.store()),
    isOwn ? code`return copy;` : code`return needsCopy ? copy : value;`,
  ])
}

/** Statements for a `key` that the shape does not name, and its value `sent`. */
interface Others {
  /** Sets `needsCopy` if the key is to go. Without this, there is no telling before the copy is made. */
  readonly ifUnchanged: Code | undefined
  readonly whileCopying: Code
}

function generateOthers(shape: Shape, unnamed: Property, generator: DecodingGenerator): Others {
  const { unknownKeys } = generator.plan.policy
  const store = (value: Code): Code => code`${generator.constant(setOwn)}(copy, key, ${value});`
  const isClosed = unknownKeys !== 'schema' && knownKeyTest(shape) !== undefined
  if (unnamed.isStripped) return { ifUnchanged: code`needsCopy = true;\nbreak;`, whileCopying: NOTHING }
  const keeping = !unnamed.needsWork
    ? store(code`sent`)
    : lines([
        generateProperty(unnamed, code`key`, code`sent`, code`decoded`, generator),
        code`needsCopy ||= decoded !== sent;`,
        when(code`decoded !== undefined`, store(code`decoded`)),
      ])
  if (!isClosed) return { ifUnchanged: unnamed.needsWork ? undefined : NOTHING, whileCopying: keeping }

  const asked = askedNames(shape).map((name) => code`key !== ${literal(name)}`)
  const isUnknown = both([code`!walk.isTrying`, ...asked])
  const note = unknownKeys === 'strip' ? code`needsCopy = true;` : code`walk.mayRefuseKeys = true;`
  return {
    ifUnchanged: unnamed.needsWork ? undefined : when(isUnknown, note),
    whileCopying: unknownKeys === 'strip' ? when(isUnknown, note, keeping) : lines([when(isUnknown, note), keeping]),
  }
}

/** Statements that declare a variable for what `decodeProperty` gives. */
export function generateProperty(
  property: Property,
  key: Code,
  sent: Code,
  decoded: Code,
  generator: DecodingGenerator,
): Code {
  const { shape, isStripped, isRequired } = property
  const subject = generator.child(key, sent)
  const read = generator.read(shape, subject)
  const decode = generator.decode(shape, subject)
  const mayBeAbsent = read !== decode
  const value =
    isRequired && mayBeAbsent && shape.possibleTypes & CONTAINER
      ? code`typeof ${sent} === 'object' ? ${read} : ${decode}`
      : decode
  const isSent = isStripped
    ? code`false`
    : both([code`${sent} !== undefined`, ...(property.isOptionalParam ? [code`(${sent} !== '' || depth > 0)`] : [])])
  const absent = generator.constant(ABSENT)
  return lines([
    code`let ${decoded} = ${isSent} ? ${value} : ${absent};`,
    when(
      code`${decoded} === ${absent}`,
      lines([code`${decoded} = undefined;`, generateDefault(shape, decoded, generator)]),
    ),
  ])
}

/** The variables for one name of an object. */
class Slot {
  readonly name: string
  readonly property: Property | undefined
  readonly hasChanged: Code
  readonly isRemoved: Code
  readonly #sent: Code
  readonly #decoded: Code
  readonly #generator: DecodingGenerator

  constructor(name: string, index: number, property: Property | undefined, generator: DecodingGenerator) {
    this.name = name
    this.property = property
    this.#sent = code`sent${literal(index)}`
    this.#decoded = code`decoded${literal(index)}`
    this.#generator = generator
    this.hasChanged = code`${this.#decoded} !== ${this.#sent}`
    this.isRemoved = code`(${this.#decoded} === undefined && ${this.#sent} !== undefined)`
  }

  load(): Code {
    return code`let ${this.#decoded} = ${generateMember(code`value`, this.name, this.#generator)};`
  }

  decode(): Code {
    return lines([
      code`const ${this.#sent} = ${generateMember(code`value`, this.name, this.#generator)};`,
      generateProperty(this.property as Property, literal(this.name), this.#sent, this.#decoded, this.#generator),
    ])
  }

  update(): Code {
    return when(this.hasChanged, generateStore(code`value`, this.name, this.#decoded, this.#generator))
  }

  /** Moves the value into the copy, so that it is stored once. */
  store(): Code {
    const store = generateStore(code`copy`, this.name, this.#decoded, this.#generator)
    return when(code`${this.#decoded} !== undefined`, code`${store}\n${this.#decoded} = undefined;`)
  }
}
