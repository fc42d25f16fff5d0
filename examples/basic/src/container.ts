import { Container } from 'plainwire';

export const app = new Container({
  // Short names are looked for in these folders, in this order.
  namespaces: ['users', 'mail', 'log'],
  // Mailer has two implementations, so one is chosen. UserStore has one, and needs nothing.
  aliases: { Mailer: 'SmtpMailer' },
  createArgs: {
    // An array fills the parameters that nothing provides.
    SmtpMailer: ['smtp.example.com', 587],
    // A callback gets the leading services, already built, and returns all the arguments.
    Welcome: (services, fullName) => [...services, `Welcome aboard, from ${fullName}`],
  },
});
