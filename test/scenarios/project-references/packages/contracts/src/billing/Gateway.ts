// This package has no class, so its JavaScript shows nothing.
export interface Gateway {
  name: string;
}
