import { pick } from './values.ts'

const replacements = [null, -1.5, '', true, [[]], { '?': 1 }]

/** A copy of a JSON text with one value replaced, which most schemas then refuse. */
export function damage(text: string, index: number): unknown {
  let values = 0
  JSON.parse(text, (_key, value) => {
    values++
    return value
  })
  let remaining = (index * 7) % values
  return JSON.parse(text, (_key, value) => (remaining-- === 0 ? pick(replacements, index) : value))
}
