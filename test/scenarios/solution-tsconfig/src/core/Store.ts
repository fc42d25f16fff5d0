export interface Store {
  kind: string;
}

export interface Theme {
  colour: string;
}
