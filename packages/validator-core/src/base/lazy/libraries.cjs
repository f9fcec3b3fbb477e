// Each of these takes milliseconds to load, so it waits until a schema needs it.
// A literal require() is the one synchronous, lazy form that every bundler follows.
exports.uriResolver = () => require('fast-uri')
exports.idna = () => require('idn-hostname')
exports.patternParser = () => require('@eslint-community/regexpp')
// Only the built package has this file. See patterns/load-analysis.ts.
exports.patternAnalysis = () => require('./pattern-analysis.cjs')
exports.linearEngine = () => require('re2js')
exports.negotiator = () => require('negotiator')
exports.jsonPatch = () => require('fast-json-patch')
exports.metaSchemas = () => require('./meta-schemas.json')
