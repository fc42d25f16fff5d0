import { Container } from 'plainwire';
export interface Backend {
  fetch(): void;
}
export class Rest implements Backend {
  fetch() {}
}
export class RootStore {
  constructor(
    readonly todos: TodoStore,
    readonly backend: Backend,
  ) {}
}
export class TodoStore {
  constructor(
    readonly root: () => RootStore,
    readonly backend: Backend,
  ) {}
}
/** @transient */
export class TodoViewModel {
  constructor(
    readonly todos: TodoStore,
    readonly id = 0,
  ) {}
}
const context = { value: new Container() };
const useService = <T extends object>(type: new (...args: any[]) => T): T => context.value.get(type);
export function byHand() {
  const rest = new Rest(),
    todos: TodoStore = new TodoStore(() => root, rest),
    root = new RootStore(todos, rest);
  return [new TodoViewModel(todos), new TodoViewModel(todos), new TodoViewModel(todos, 7), todos.root()];
}
export const wired = () => [
  useService(TodoViewModel),
  useService(TodoViewModel),
  context.value.make(TodoViewModel, [7]),
  useService(TodoStore).root(),
];
