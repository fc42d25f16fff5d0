export interface Reaction {
  (): string;
}
