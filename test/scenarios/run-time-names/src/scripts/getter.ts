export class Getter {}
const db = { get connection() { console.log('connecting'); return 1; } };
export const connection = db.connection;
