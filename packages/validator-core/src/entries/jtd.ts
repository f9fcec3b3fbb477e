export { fromJTD } from '../schema/jtd/from-jtd.ts'
