export class Queue {
  of = 'jobs';
}
