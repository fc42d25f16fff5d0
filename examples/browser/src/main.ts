import { Container, token } from 'plainwire';
import type { Page } from './ui/Page';

const app = new Container({ createArgs: { BrowserStore: { key: 'notes' } } });

app.get(token<Page>()).mount(document.querySelector('main')!);
