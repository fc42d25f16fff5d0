export interface Declared { id: string }
