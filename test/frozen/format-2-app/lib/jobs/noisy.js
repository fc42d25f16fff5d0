console.log('loaded');
export class Noisy {
    hour = 3;
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#shop2:src/jobs/noisy.ts#jobs.Noisy"}']; }
}
