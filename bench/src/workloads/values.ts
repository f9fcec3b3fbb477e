// Values are functions of an index, so that every process makes the same ones.

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index))
}

export function pick<Choice>(choices: readonly Choice[], index: number): Choice {
  return choices[index % choices.length] as Choice
}

export function digits(value: number, length: number): string {
  return String(value).padStart(length, '0')
}

export function uuid(index: number): string {
  const hex = (salt: number): string => (Math.imul(index + salt, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0')
  return `${hex(1)}-${hex(2).slice(4)}-4${hex(3).slice(5)}-a${hex(4).slice(5)}-${hex(5)}${hex(6).slice(4)}`
}

export function email(index: number): string {
  return `${pick(['sales', 'accounts.payable', 'front_desk'], index)}${index}@${pick(['example.com', 'mail.example.org'], index)}`
}

export function date(index: number): string {
  return `2025-${digits(1 + (index % 12), 2)}-${digits(1 + (index % 28), 2)}`
}

export function dateTime(index: number): string {
  return `${date(index)}T${digits(index % 24, 2)}:${digits(index % 60, 2)}:30${pick(['Z', '.250Z', '+02:00'], index)}`
}
