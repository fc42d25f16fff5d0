import type { Notebook } from '../notes/Notebook';
import type { Panel } from './Panel';

export class Summary implements Panel {
  constructor(private notebook: Notebook) {}

  render(): HTMLElement {
    const { length } = this.notebook.notes;
    const summary = document.createElement('p');
    summary.textContent = length === 1 ? '1 note' : `${length} notes`;
    return summary;
  }
}
