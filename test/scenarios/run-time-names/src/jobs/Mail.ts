const RETRIES = new Map([['mail', 3]]);
export const LIMITS = Object.freeze({ size: Math.max(1, 2) });
export class Mail { retries = RETRIES.get('mail'); }
