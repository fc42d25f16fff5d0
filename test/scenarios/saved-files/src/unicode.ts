// 😀😀😀 Each of these is two UTF-16 units and four bytes: 𝒜𝒷𝒸.
export interface Größe { wert: string }
export class 寸法 implements Größe { wert = '📏' /* 📏 */ }
export class 𝒜stral { face = '😀'; constructor(readonly größe: Größe, readonly 名前: string) {} }
