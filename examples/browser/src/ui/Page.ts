import type { Notebook } from '../notes/Notebook';
import type { Panel } from './Panel';

export class Page {
  constructor(
    private notebook: Notebook,
    private panels: Panel[],
  ) {}

  mount(root: HTMLElement): void {
    const form = root.querySelector('form')!;
    const output = root.appendChild(document.createElement('section'));
    const render = () => output.replaceChildren(...this.panels.map((panel) => panel.render()));
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.notebook.add(form.querySelector('input')!.value);
      form.reset();
      render();
    });
    render();
  }
}
