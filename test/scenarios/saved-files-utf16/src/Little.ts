// 😀 As PowerShell's ">" saves it.
export class Little { text = 'é😀' }
