export class Parser {
  parses = true;
}
