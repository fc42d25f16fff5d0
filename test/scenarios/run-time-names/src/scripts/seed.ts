function seed() { console.log('seeding'); return true; }
export const seeded = seed();
