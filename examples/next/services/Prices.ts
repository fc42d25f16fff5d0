export class Prices {
  format(cents: number): string {
    return `€${(cents / 100).toFixed(2)}`;
  }
}
