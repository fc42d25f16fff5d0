export { graph } from './inspect/graph.js';
export type { Graph, GraphEdge, GraphNode } from './inspect/graph.js';
export { trace } from './inspect/trace.js';
export type { TraceEvent } from './inspect/trace.js';
export { validate } from './inspect/validate.js';
export type { Validation } from './inspect/validate.js';
