export interface Mailer {
  via: string;
}
