export class Config {
  of = 'kit';
}
