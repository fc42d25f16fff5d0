export interface Mailer {
  via: string;
}

export type Sender = Mailer;
