import type { Container } from 'plainwire';

export const locate = (app: Container) => app.get('barrel.Child');
