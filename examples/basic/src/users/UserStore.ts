export interface UserStore {
  /** Returns whether the user is new. */
  add(email: string): boolean;
}
