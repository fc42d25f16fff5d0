/** @scoped */
export interface Session {
  user: string;
}

/** @transient */
export class Handler {
  constructor(
    readonly session: Session,
    /** @inject greeting */ readonly greeting: string,
  ) {}
}
