export { fromJTD } from '../jtd/from-jtd.ts'
