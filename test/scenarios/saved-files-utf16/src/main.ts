import { Container } from 'plainwire';

const app = new Container();
console.log(JSON.stringify(app.get('Big')), app.get('Big') === app.get('Big'));
