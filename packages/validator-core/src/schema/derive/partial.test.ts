import { compile, omit, partial } from '@gatepost/validator-core'
import { describe, expect, test } from 'vitest'
import { integer, object, received, sent, text } from '../../test-support/deriving.ts'

const size = object({ width: integer, height: integer, unit: { ...text, default: 'mm' } }, ['width', 'height'])
const poster = object({ title: text, framed: { type: 'boolean', default: false }, size }, ['title', 'size'])

describe('partial', () => {
  test('gives a plain schema for a plain one', () => {
    expect(partial(poster)).toEqual({ type: 'object', properties: { title: text, framed: { type: 'boolean' }, size } })
  })

  test('neither requires nor defaults, and checks what is sent', () => {
    expect(received(partial(poster), {})).toEqual({})
    expect(received(partial(poster), { framed: null })).toEqual(['/framed type'])
    expect(received(partial({ ...poster, default: { title: 'a' } }), undefined)).toEqual([' type'])
  })

  test('leaves a nested object whole, with its defaults', () => {
    expect(received(partial(poster), { size: { width: 1 } })).toEqual(['/size/height required'])
    expect(received(partial(poster), { size: { width: 1, height: 2 } })).toEqual({
      size: { width: 1, height: 2, unit: 'mm' },
    })
  })

  test.each([
    { name: '$ref', property: { $ref: '#/$defs/Count' } },
    { name: 'allOf', property: { allOf: [{ $ref: '#/$defs/Count' }] } },
    { name: 'a union', property: { anyOf: [{ $ref: '#/$defs/Count' }, { type: 'null' }], default: null } },
  ])('drops a default behind $name, and keeps it where the schema is used whole', ({ property }) => {
    const $defs = { Count: { ...integer, default: 1 } }
    const derived = partial(
      object({ count: property, inner: object({ count: { $ref: '#/$defs/Count' } }) }, [], { $defs }),
    )
    expect(received(derived, { inner: {} })).toEqual({ inner: { count: 1 } })
    expect(received(derived, { count: 'x' })).toEqual(['/count type'])
  })

  test('drops the requirements of outcomes and dependencies, and keeps their checks', () => {
    const derived = partial(
      object({ kind: text, copies: integer, vat: text }, [], {
        if: object({ kind: { const: 'proof' } }, ['kind']),
        then: object({ copies: { maximum: 1, default: 1 } }, ['vat']),
        dependentRequired: { copies: ['vat'] },
        dependentSchemas: { vat: object({ kind: { minLength: 2 } }, ['copies']) },
        not: { required: ['copies', 'vat'] },
      }),
    )
    for (const value of [{ kind: 'proof' }, { copies: 5 }, { vat: 'v' }])
      expect(received(derived, value)).toEqual(value)
    expect(received(derived, { kind: 'proof', copies: 5 })).toEqual(['/copies maximum'])
    expect(received(derived, { kind: 'x', vat: 'v' })).toEqual(['/kind minLength'])
    expect(received(derived, { copies: 1, vat: 'v' })).toEqual([' not'])
  })

  test('keeps minProperties, unevaluatedProperties, nullable and readOnly', () => {
    const more = { minProperties: 1, unevaluatedProperties: false, nullable: true }
    const derived = partial({ allOf: [poster, object({ id: { ...integer, readOnly: true } }, ['id'])], ...more })
    expect(received(derived, {})).toEqual([' minProperties'])
    expect(received(derived, { other: 1 })).toEqual(['/other unevaluatedProperties'])
    expect(received(derived, null)).toBe(null)
    expect(received(derived, { id: 1, title: 'a' }, { readOnly: 'reject' })).toEqual(['/id readOnly'])
  })

  test('still knows a name that was only required', () => {
    const derived = partial(object({ a: text }, ['b']))
    expect(received(derived, { b: 1, c: 2 }, { unknownKeys: 'strip' })).toEqual({ b: 1 })
  })

  test('acts on the root of a recursive schema alone', () => {
    const derived = partial(object({ name: text, boss: { $ref: '#' } }, ['name']))
    expect(received(derived, {})).toEqual({})
    expect(received(derived, { boss: {} })).toEqual(['/boss/name required'])
  })

  test('leaves the items of a list whole', () => {
    expect(received(partial({ type: 'array', items: size }), [{ width: 1 }])).toEqual(['/0/height required'])
  })
})

describe('partial with deep', () => {
  test('reaches nested objects, maps and nullable ones, but no items', () => {
    const ref = { $ref: '#/$defs/Size' }
    const properties = {
      one: ref,
      maybe: { anyOf: [ref, { type: 'null' }] },
      map: { additionalProperties: ref },
      list: { items: ref },
    }
    const derived = partial(object(properties, ['one'], { $defs: { Size: size } }), { deep: true })
    const value = { one: {}, maybe: { width: 1 }, map: { a: {} } }
    expect(received(derived, value)).toEqual(value)
    expect(received(derived, { map: { a: { width: 'x' } } })).toEqual(['/map/a/width type'])
    expect(received(derived, { list: [{ width: 1 }] })).toEqual(['/list/0/height required'])
  })

  test('follows a cycle of objects, by reference or in memory', () => {
    const cyclic = object({ name: text }, ['name'])
    Object.assign(cyclic.properties as object, { boss: cyclic })
    for (const source of [cyclic, object({ name: text, boss: { $ref: '#' } }, ['name'])]) {
      const derived = JSON.parse(JSON.stringify(partial(source, { deep: true })))
      expect(received(derived, { boss: { boss: {} } })).toEqual({ boss: { boss: {} } })
      expect(received(derived, { boss: { boss: { name: 1 } } })).toEqual(['/boss/boss/name type'])
    }
  })

  test('stays small where definitions are used many times over', () => {
    const level = (index: number) => {
      const next = index === 30 ? text : { $ref: `#/$defs/L${index + 1}` }
      return [`L${index}`, object({ left: next, right: next }, ['left'])]
    }
    const $defs = Object.fromEntries(Array.from({ length: 31 }, (_, index) => level(index)))
    expect(JSON.stringify(partial({ $ref: '#/$defs/L0', $defs }, { deep: true })).length).toBeLessThan(10_000)
  })
})

describe.each(['oneOf', 'anyOf'])('partial of %s', (keyword) => {
  const post = object({ street: text, zip: integer }, ['street', 'zip'])
  const locker = object({ bank: text, door: integer, opened: { ...text, format: 'date-time', decode: 'date' } }, [
    'bank',
    'door',
  ])
  const delivery = partial({ [keyword]: [post, locker] })

  test.each([{}, { zip: 1 }, { door: 1 }, { zip: 1, door: 1 }, { other: true }])('takes %j', (value) => {
    expect(received(delivery, value)).toEqual(value)
  })

  test('checks a field by the branch that declares it', () => {
    expect(received(delivery, { zip: 'x' })).toEqual(['/zip type'])
    expect(received(delivery, { door: 'x' })).toEqual(['/door type'])
    expect(received(delivery, { zip: 1, door: 'x' })).toEqual(['/door type'])
    expect(received(delivery, { zip: 'x', door: 1 })).toEqual(['/zip type'])
    expect(received(delivery, { zip: 'x', door: 'x' })).toEqual(['/zip type', '/door type'])
    expect(received(partial(delivery), { zip: 1, door: 'x' })).toEqual(['/door type'])
  })

  test('decodes a field by the branch that declares it', () => {
    expect(received(delivery, { door: '1' }, { coerce: true })).toEqual({ door: 1 })
    expect(received(delivery, { opened: '2026-01-01T00:00:00Z' })).toEqual({ opened: new Date('2026-01-01') })
    expect(received(delivery, { door: 1, other: 1 }, { unknownKeys: 'strip' })).toEqual({ door: 1 })
    expect(sent(delivery, { door: 1, other: 1 })).toEqual({ door: 1 })
  })

  test('takes a whole value, whatever the other branch says of its extra keys', () => {
    const value = { street: 's', zip: 1, door: 'x' }
    expect(received(delivery, value)).toEqual(value)
  })

  test('checks a pattern of one branch', () => {
    const derived = partial({ [keyword]: [post, { patternProperties: { '^n_': integer }, required: ['n_a'] }] })
    expect(compile(derived).is({ n_b: 'x' })).toBe(false)
    expect(compile(derived).is({ n_b: 1 })).toBe(true)
  })

  test('goes by a tag if one is sent', () => {
    const cat = object({ kind: { const: 'cat' }, lives: integer }, ['kind', 'lives'])
    const dog = object({ kind: { const: 'dog' }, breed: text }, ['kind', 'breed'])
    const pet = partial({ [keyword]: [cat, dog] })
    expect(received(pet, { breed: 'b' })).toEqual({ breed: 'b' })
    expect(received(pet, { breed: 1 })).toEqual(['/breed type'])
    expect(received(pet, { kind: 'cat', lives: 'x' })).toEqual(['/lives type'])
    expect(sent(pet, { kind: 'cat', breed: 'b' })).toEqual({ kind: 'cat' })
  })

  test('keeps the tag of a discriminator required, and its mapping', () => {
    const $defs = { Post: post, Locker: locker }
    const mapping = { box: '#/$defs/Locker' }
    const branches = [{ $ref: '#/$defs/Post' }, { $ref: '#/$defs/Locker' }]
    const derived = partial({ [keyword]: branches, discriminator: { propertyName: 'via', mapping }, $defs })
    expect(received(derived, { zip: 1 })).toEqual(['/via required'])
    expect(received(derived, { via: 'Post' })).toEqual({ via: 'Post' })
    expect(received(derived, { via: 'box', door: 'x' })).toEqual(['/door type'])
    expect(received(partial(derived), { via: 'box' })).toEqual({ via: 'box' })
  })
})

describe('partial of oneOf', () => {
  test('refuses a value that is complete for two branches', () => {
    const derived = partial(object({ a: text, b: text }, [], { oneOf: [{ required: ['a'] }, { required: ['b'] }] }))
    expect([{}, { a: 'a' }, { a: 'a', b: 'b' }].map(compile(derived).is)).toEqual([true, true, false])
    expect(received(derived, { a: 'a', b: 'b' })).toEqual([' oneOf'])
  })

  test('stays exclusive for values that are no objects', () => {
    const derived = partial({ oneOf: [size, poster, integer, { type: 'number' }] })
    expect([{}, 1.5, 1].map(compile(derived).is)).toEqual([true, true, false])
  })

  test('grows in step with the number of branches', () => {
    const branch = (_, index) => object({ kind: { const: index }, [`a${index}`]: text, [`b${index}`]: text }, ['kind'])
    const sizeOf = (length) => JSON.stringify(partial({ oneOf: Array.from({ length }, branch) })).length
    expect(sizeOf(60) / sizeOf(30)).toBeLessThan(2.2)
  })

  test('keeps the message for the union', () => {
    const derived = partial({ oneOf: [size, poster], errorMessage: { oneOf: 'is neither' } })
    expect(compile(derived).validate(1).issues?.[0]?.message).toBe('is neither')
  })
})

describe('a field that only an outcome declares', () => {
  const isKind = (kind) => object({ kind: { const: kind } }, ['kind'])
  const disc = { if: isKind('disc'), then: object({ size: integer, id: { ...integer, readOnly: true } }, ['size']) }
  const shirt = { if: isKind('shirt'), then: object({ size: { enum: ['S', 'L'] } }, ['size']) }

  describe.each([
    { name: 'allOf', more: { allOf: [disc, shirt] } },
    { name: 'a chain of else', more: { ...disc, else: shirt } },
    { name: 'unevaluatedProperties', more: { allOf: [disc, shirt], unevaluatedProperties: false } },
  ])('$name', ({ more }) => {
    const item = object({ kind: text }, ['kind'], more)

    test.each([partial(item), omit(item, ['kind'])])('is checked and kept without what is asked about', (derived) => {
      for (const size of [3, 'S']) expect(received(derived, { size }, { unknownKeys: 'strip' })).toEqual({ size })
      expect(received(derived, { size: null })).toContainEqual(expect.stringMatching(/^\/size /))
      expect(received(derived, { size: 3, id: 1 }, { readOnly: 'strip' })).toEqual({ size: 3 })
      expect(sent(derived, { size: 3, other: 1 })).toEqual({ size: 3 })
    })

    test('goes by the condition where that can be answered', () => {
      expect(received(partial(item), { kind: 'disc', size: 'S' })).toEqual(['/size type'])
      expect(received(partial(item), { kind: 'hat', size: 3 }, { unknownKeys: 'strip' })).toEqual({ kind: 'hat' })
    })
  })

  test('is left alone where the source does not require what is asked about', () => {
    expect(received(partial(object({ kind: text }, [], disc)), { size: null })).toEqual({ size: null })
  })
})

test("a discriminator's undeclared tag can be omitted from a partial union", () => {
  const $defs = { Post: object({ zip: integer }, ['zip']), Locker: object({ door: integer }, ['door']) }
  const oneOf = [{ $ref: '#/$defs/Post' }, { $ref: '#/$defs/Locker' }]
  const derived = omit(partial({ oneOf, discriminator: { propertyName: 'via' }, $defs }), ['via'])
  expect(received(derived, { door: 1 })).toEqual({ door: 1 })
  expect(received(derived, { door: 'x' })).toEqual(['/door type'])
  expect(received(derived, { via: 'Post' })).toEqual(['/via false schema'])
})

test('a double negation that a user wrote is reported as it stands', () => {
  expect(received(partial(object({}, [], { not: { not: object({ a: text }) } })), { a: 1 })).toEqual([' not'])
})
