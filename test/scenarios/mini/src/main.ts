import { Container, token } from 'plainwire/mini';
import type { Mailer } from './mail/mail.js';

const app = new Container({ createArgs: { Smtp: ['smtp.example.com'] } });
const signup = app.get('Signup');
console.log(signup.mailer.host, signup.container === app);
console.log(signup.mailer === app.get(token<Mailer>()), signup === app.get('Signup'));
