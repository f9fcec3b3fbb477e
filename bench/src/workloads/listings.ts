import { dateTime, email, pick, times, uuid } from './values.ts'

const LENGTH = 50

export const listingSchema = {
  type: 'array',
  items: {
    type: 'object',
    properties: {
      id: { type: 'string', format: 'uuid' },
      name: { type: 'string', minLength: 1, maxLength: 80 },
      email: { type: 'string', format: 'email' },
      role: { type: 'string', enum: ['admin', 'member', 'guest'] },
      active: { type: 'boolean' },
      logins: { type: 'integer', minimum: 0 },
      tags: { type: 'array', items: { type: 'string' } },
      joined: { type: 'string', format: 'date-time' },
    },
    required: ['id', 'name', 'email', 'role', 'joined'],
  },
}

function member(index: number) {
  return {
    id: uuid(index),
    name: `${pick(['Ada', 'Grace', 'Zoë', 'Alan'], index)} no. ${index}`,
    email: email(index),
    role: pick(['admin', 'member', 'guest'], index),
    active: index % 5 !== 0,
    logins: index * 7,
    tags: times(index % 3, (tag) => `tag-${tag}`),
    joined: dateTime(index),
  }
}

/** What a handler answers with. */
export const listings: Record<string, object[]> = {
  /** Just what the schema declares, so filtering has nothing to save. */
  plain: times(LENGTH, member),
  /** As from a database driver: with dates, and with columns that are not declared. */
  rows: times(LENGTH, (index) => ({
    ...member(index),
    joined: new Date(dateTime(index)),
    passwordHash: uuid(index + LENGTH),
    version: index,
  })),
}
