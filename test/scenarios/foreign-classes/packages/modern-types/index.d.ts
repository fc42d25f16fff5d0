export class Parser {
  parses: boolean;
}
