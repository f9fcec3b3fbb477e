export {
  type Infer,
  type Issue,
  issuesByField,
  issueTree,
  omit,
  partial,
  pick,
  ResponseValidationError,
  SchemaError,
  ValidationError,
} from '@gatepost/validator-core'
export type { Handler } from './handler.ts'
export { problemDetails } from './problem-details.ts'
export type { Validate, ValidationMiddleware } from './types.ts'
export { createValidate, validate } from './validate.ts'
