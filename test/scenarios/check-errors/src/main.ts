import { Container } from 'plainwire';

const app = new Container({
  aliases: {
    Clock: 'Session',
    Mialer: 'Smtp',
  },
  createArgs: {
    Sever: [],
    Server: ['80', 'web'],
    Pool: { size: 1, szie: 1 },
  },
});
app.get('Singup');
app.get('Twin');
app.get('Signup');
app.get('Hen');
app.get('Audit');
