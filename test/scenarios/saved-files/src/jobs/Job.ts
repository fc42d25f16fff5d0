export class Job { in = 'jobs' }
