export class A4 {
    size() { return 'A4'; }
}
export class Printer {
    paper;
    copies;
    constructor(paper, copies) {
        this.paper = paper;
        this.copies = copies;
    }
}
