export type { Logger } from './Logger';
export { Clock } from './Clock';
