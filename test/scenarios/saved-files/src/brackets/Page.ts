export class Page { in = 'brackets' }
