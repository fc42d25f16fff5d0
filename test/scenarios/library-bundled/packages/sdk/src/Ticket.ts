export default class Ticket {
  private constructor(readonly number: number) {}

  /** @factory */
  static draw(): Ticket {
    return new Ticket(7);
  }
}
