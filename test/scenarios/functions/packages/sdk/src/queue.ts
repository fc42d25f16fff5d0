import type { Client } from './client.js';

export interface Queue<Job> {
  client: Client;
  jobs: Job[];
}

/** @provides */
export const queueOf = <Job>(client: Client): Queue<Job> => ({ client, jobs: [] });
