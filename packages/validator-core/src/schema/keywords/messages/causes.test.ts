import { compileRequest } from '@gatepost/validator-core'
import { expect, test } from 'vitest'
import { describeEngines } from '../../../test-support/engines.ts'

const PLUS = ' (a "+" must be sent as %2B)'

describeEngines('a message shows the form, or names the cause', (engine) => {
  test.each([
    { schema: { format: 'time-local' }, sent: '8.30', message: 'must be a valid time-local, such as 14:30' },
    {
      schema: { format: 'date-time' },
      sent: '2031-07-04T08:30:00 02:00',
      message: `must be a valid date-time, such as 2024-03-25T14:30:00Z${PLUS}`,
    },
    { schema: { format: 'byte' }, sent: 'ab d', message: `must be a valid byte${PLUS}` },
    {
      schema: { format: 'email' },
      sent: 'ada l@x.example',
      message: `must be a valid email${PLUS}`,
    },
    { schema: { decode: 'bytes' }, sent: 'ab dab d', message: `must be base64${PLUS}` },
    { schema: { type: 'integer' }, sent: ['1', '2'], message: 'must be an integer, not several values' },
    {
      schema: { type: 'integer' },
      sent: '9007199254740993',
      message: 'must be an integer between -9007199254740991 and 9007199254740991',
    },
    { schema: { type: 'integer' }, sent: 'ten', message: 'must be an integer' },
    { schema: { isAfter: '2031-07-04' }, sent: '2031-07-03', message: 'must be after 2031-07-04' },
    {
      schema: { isAfter: '2031-07-04' },
      sent: 'tomorrow',
      message: 'must be after 2031-07-04, as a date such as 2024-03-25 or 2024-03-25T14:30:00Z',
    },
    {
      schema: { isTimeBefore: '17:00' },
      sent: 'noon',
      message: 'must be before 17:00, as a time such as 14:30 or 2024-03-25T14:30:00Z',
    },
  ])('$message', ({ schema, sent, message }) => {
    const route = compileRequest({ query: { properties: { x: schema } } }, { engine })
    const { issues } = route.validate({ query: { x: sent } }).error
    expect(issues.map((issue) => issue.message)).toEqual([message])
  })
})
