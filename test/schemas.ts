// Shorthand for the schemas in the behaviour suite.

export const integer = { type: 'integer' }
export const number = { type: 'number' }
export const string = { type: 'string' }
export const boolean = { type: 'boolean' }

export const object = (properties, required = [], more = {}) => ({ type: 'object', properties, required, ...more })
export const closed = (properties, required = []) => object(properties, required, { additionalProperties: false })
export const list = (items, more = {}) => ({ type: 'array', items, ...more })
