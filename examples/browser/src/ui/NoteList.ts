import type { Notebook } from '../notes/Notebook';
import type { Panel } from './Panel';

export class NoteList implements Panel {
  constructor(private notebook: Notebook) {}

  render(): HTMLElement {
    const list = document.createElement('ul');
    for (const note of this.notebook.notes) list.appendChild(document.createElement('li')).textContent = note;
    return list;
  }
}
