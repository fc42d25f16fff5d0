export class Config {
  of = 'mail';
}
