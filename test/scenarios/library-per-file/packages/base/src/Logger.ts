export interface Logger {
  name: string;
}
