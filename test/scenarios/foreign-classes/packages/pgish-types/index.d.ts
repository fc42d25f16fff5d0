export interface PoolConfig {
  max?: number;
}
export class Pool {
  constructor(config?: PoolConfig);
  config: PoolConfig | 'none';
}
export class Client {}
