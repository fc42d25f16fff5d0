export class Callback {}
const drop = (table: string) => console.log(`dropping ${table}`);
export const dropped = ['users'].map(drop);
