import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expression, expressionSchema, record, recordsSchema } from './payloads.ts'
import type { Schema } from './route.ts'
import { nestedDefaults } from './routes/json-bodies.ts'
import { pick, times } from './values.ts'

/** A schema, and valid documents as JSON texts. */
export interface DataSet {
  schema: Schema
  documents: string[]
}

const documentsPerSet = 300

const ownSets: Record<string, { schema: Schema; document: (index: number) => unknown }> = {
  order: { schema: nestedDefaults.schemas.body as Schema, document: (index) => pick(nestedDefaults.valid, index).body },
  records: { schema: recordsSchema, document: (index) => times(1 + (index % 20), (offset) => record(index + offset)) },
  expression: { schema: expressionSchema, document: (index) => expression(1 + (index % 15)) },
}

export function dataSetNames(corpus: string | undefined): string[] {
  if (!corpus) return Object.keys(ownSets)
  const names = readdirSync(corpus).filter((name) => existsSync(join(corpus, name, 'schema.json')))
  if (names.length === 0) throw new Error(`No folder in ${corpus} has a schema.json.`)
  return names.sort()
}

export function readDataSet(name: string, corpus: string | undefined): DataSet {
  if (corpus) {
    const read = (file: string): string => readFileSync(join(corpus, name, file), 'utf8')
    const documents = read('instances.jsonl').split('\n')
    return { schema: JSON.parse(read('schema.json')), documents: documents.filter((line) => line.trim() !== '') }
  }
  const set = ownSets[name]
  if (!set) throw new Error(`There is no data set "${name}".`)
  return { schema: set.schema, documents: times(documentsPerSet, (index) => JSON.stringify(set.document(index))) }
}
