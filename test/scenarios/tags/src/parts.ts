export class Logger {
  kind = 'logger';
}
export class AuditLogger extends Logger {
  override kind = 'audit';
}
export class Clock {
  kind = 'clock';
}
export interface Absent {
  absent: true;
}
