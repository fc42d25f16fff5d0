// Has the name, and the file name, of the interface that this library takes from another.
export interface Logger {
  name: string;
}
