import { app } from './container.js';

const signup = app.get('Signup');
signup.run('ada@example.com');
signup.run('ada@example.com');
