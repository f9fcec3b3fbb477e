export { describeLayers } from '../openapi/document.ts'
export type { Layer, LayerPath } from '../openapi/layer.ts'
export type { OpenApiDocument, OpenApiOptions } from '../openapi/options.ts'
