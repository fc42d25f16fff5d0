import { Container, token } from 'plainwire/mini';
import type { Page } from './ui/Page';

const app = new Container({ createArgs: { BrowserStore: { key: 'notes' } } });

app.get(token<Page>()).mount(document.querySelector('main')!);
