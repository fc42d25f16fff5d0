/**
 * Who made the request. Each request's scope sets it.
 * @scoped
 */
export interface Caller {
  user: string;
}
