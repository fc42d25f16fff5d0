declare class Redis {
  constructor(port: number);
  port: number;
}
declare namespace Redis {
  class Cluster {
    nodes: number;
  }
}
export = Redis;
