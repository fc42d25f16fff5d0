export class Nightly {
    hour = 2;
    static set $plainwire(v) { }
    static get $plainwire() { return ['{"plainwire":2,"id":"#shop2:src/jobs/nightly.ts#jobs.Nightly"}']; }
}
