export * from './mail/Mailer.js';
export * from './mail/Newsletter.js';
export * from './repo.js';
export * from './requests.js';
export * from './container.js';
export type { Logger } from './Logger.js';
export { Config as MailConfig } from './mail/index.js';
export type * from './Config.js';
