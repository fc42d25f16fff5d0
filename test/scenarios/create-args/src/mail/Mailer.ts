export interface Mailer { host: string }
