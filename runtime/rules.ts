// Links import this, where a program needs it. It is not for a program's own code.
import { linkedRules } from './rules/rules.js';

export const rules: object = linkedRules;
