/** A part of the page. Every class that implements it is shown, in order of name. */
export interface Panel {
  render(): HTMLElement;
}
