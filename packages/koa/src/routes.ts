export { attach } from './routes/attach.ts'
export { routeTable } from './routes/route-table.ts'
export type { TableEntry, TableReader } from './routes/table.ts'
