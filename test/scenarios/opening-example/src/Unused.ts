export class Unused { label = 'nothing asks for this'; }
