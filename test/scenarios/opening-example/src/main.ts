import { Container } from 'plainwire';

const app = new Container({ createArgs: { SmtpMailer: ['smtp.example.com'] } });
app.get('Signup').run();
