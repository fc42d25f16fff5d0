export class Clock {
  from = 'base clock';
}
