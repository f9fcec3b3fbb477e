import { date, dateTime } from '../values.ts'
import { bodies, object, oneOfTexts, type RouteKind, text } from './kind.ts'

export const transform: RouteKind = {
  schemas: {
    body: object(
      {
        email: { type: 'string', format: 'email', transform: ['trim', 'toLowerCase'] },
        name: { ...text(100), transform: ['trim'] },
        country: { type: 'string', pattern: '^[A-Z]{2}$', transform: ['toUpperCase'] },
        plan: { ...oneOfTexts('Free', 'Team'), transform: ['toEnumCase'] },
      },
      ['email', 'name'],
    ),
  },
  valid: bodies(
    { email: ' Ada@Example.com ', name: 'Ada ' },
    { email: 'grace@example.org', name: 'Grace', country: 'US', plan: 'Team' },
    { email: 'ALAN@EXAMPLE.COM', name: '  Alan Turing', country: 'gb', plan: 'free' },
  ),
  invalid: bodies(
    { email: ' ada ', name: 'Ada' },
    { email: 'grace@example.org', name: '   ', country: 'usa' },
    { name: 'Alan', plan: 'gold' },
  ),
}

export const conversions: RouteKind = {
  schemas: {
    body: object(
      {
        account: { type: 'string', pattern: '^\\d{1,19}$', decode: 'bigint' },
        bookedAt: { type: 'string', format: 'date-time', decode: 'date' },
        valueDate: { type: 'string', format: 'date', decode: 'date' },
        amount: { type: 'number' },
      },
      ['account', 'bookedAt', 'amount'],
    ),
  },
  ajv: {
    after(request) {
      const body = request.body as Record<string, unknown>
      body.account = BigInt(body.account as string)
      body.bookedAt = new Date(body.bookedAt as string)
      if (body.valueDate !== undefined) body.valueDate = new Date(body.valueDate as string)
    },
  },
  valid: bodies(
    { account: '9007199254740993', bookedAt: dateTime(0), amount: 12.5 },
    { account: '42', bookedAt: dateTime(1), valueDate: date(2), amount: -300 },
    { amount: 0.99, account: '118811881188', bookedAt: dateTime(2), valueDate: date(5) },
  ),
  invalid: bodies(
    { account: 'GB29', bookedAt: dateTime(0), amount: 12.5 },
    { account: '42', bookedAt: '2025-02-31T10:00:00Z', amount: '3' },
    { account: '42', valueDate: date(5), amount: 1 },
  ),
}

export const dateKeywords: RouteKind = {
  schemas: {
    body: object(
      {
        born: { type: 'string', format: 'date', formatMinimum: '1900-01-01', formatMaximum: '2008-12-31' },
        startsAt: { type: 'string', format: 'date-time', formatExclusiveMinimum: '2025-01-01T00:00:00Z' },
        deliverOn: { type: 'string', format: 'date', isWeekday: true },
      },
      ['born', 'startsAt'],
    ),
  },
  ajv: {
    keywords: [{ keyword: 'isWeekday', type: 'string', validate: (_, day) => new Date(day).getUTCDay() % 6 > 0 }],
  },
  valid: bodies(
    { born: '1985-12-10', startsAt: dateTime(3) },
    { born: '2001-06-23', startsAt: dateTime(4), deliverOn: '2025-03-18' },
    { startsAt: dateTime(5), deliverOn: '2025-11-07', born: '1956-01-31' },
  ),
  invalid: bodies(
    { born: '2020-12-10', startsAt: dateTime(3) },
    { born: '2001-06-23', startsAt: '2024-05-01T09:00:00Z', deliverOn: '2025-03-16' },
    { born: '10/12/1985', startsAt: dateTime(5) },
  ),
}

export const dataReferences: RouteKind = {
  schemas: {
    body: object(
      {
        password: { type: 'string', minLength: 8 },
        repeated: { type: 'string', const: { $data: '1/password' } },
        lowest: { type: 'integer', minimum: 0 },
        highest: { type: 'integer', minimum: { $data: '1/lowest' } },
      },
      ['password', 'repeated'],
    ),
  },
  options: { $data: true },
  valid: bodies(
    { password: 'correct horse battery', repeated: 'correct horse battery' },
    { password: 'tr0ub4dor&3', repeated: 'tr0ub4dor&3', lowest: 10, highest: 250 },
    { highest: 5, password: 'open sesame', repeated: 'open sesame' },
  ),
  invalid: bodies(
    { password: 'correct horse battery', repeated: 'correct horse' },
    { password: 'tr0ub4dor&3', repeated: 'tr0ub4dor&3', lowest: 10, highest: 2 },
    { password: 'short', repeated: 'shirt' },
  ),
}

function hasLuhnChecksum(digits: string): boolean {
  let sum = 0
  for (let place = 0; place < digits.length; place++) {
    const digit = (digits.charCodeAt(digits.length - 1 - place) - 48) * (1 + (place % 2))
    sum += digit > 9 ? digit - 9 : digit
  }
  return sum % 10 === 0
}

export const ownKeyword: RouteKind = {
  schemas: {
    body: object(
      {
        card: { type: 'string', pattern: '^\\d{13,19}$', luhn: true },
        holder: text(60),
        cents: { type: 'integer', minimum: 1 },
        capture: { type: 'boolean', default: true },
      },
      ['card', 'cents'],
    ),
  },
  options: { keywords: [{ keyword: 'luhn', type: 'string', validate: (_, digits) => hasLuhnChecksum(digits) }] },
  valid: bodies(
    { card: '4242424242424242', cents: 1250 },
    { card: '5555555555554444', holder: 'G Hopper', cents: 99, capture: false },
    { cents: 40_000, holder: 'A Turing', card: '378282246310005' },
  ),
  invalid: bodies(
    { card: '4242424242424241', cents: 1250 },
    { card: '5555555555554444', holder: '', cents: 0 },
    { holder: 'A Turing', card: '378282246310006' },
  ),
}
