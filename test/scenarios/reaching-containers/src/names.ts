export const IMPORTED = 'Imported';
export const NAMES = { member: 'Member' } as const;
export enum Service { Enumerated = 'Enumerated' }
