import type { Container } from 'plainwire/mini';
import type { Mailer } from './mail/mail.js';

/** @transient */
export class Signup { constructor(public mailer: Mailer, public container: Container) {} }
