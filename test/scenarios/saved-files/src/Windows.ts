/**
 * @transient
 * @größe XL
 */
export class Windows {
  constructor(
    /**
     * @inject greeting
     */
    readonly greeting: string,
    readonly shape: {
      sides: number;
    },
  ) {}
  last = 'no semicolon' // and a comment
}
