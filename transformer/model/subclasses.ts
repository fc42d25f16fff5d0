// A concrete class provides itself, so its subclasses count as the implementations of another key.
import { fileOf, splitKey, withArguments } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';

const SUBCLASSES_KEY = '##extends';

/** `undefined` for a class of the platform or of a package built without the plugin. */
export const subclassesKey = (base: TypeKey): TypeKey | undefined =>
  fileOf(base) && withArguments(SUBCLASSES_KEY, [base]);

/** What a collection of the class holds: its subclasses, and its several providers. A package's class has only those. */
export const collectedKey = (base: TypeKey): TypeKey | undefined =>
  base.startsWith('##') ? undefined : withArguments(SUBCLASSES_KEY, [base]);

/** The class whose subclasses the key stands for, if it does. */
export const baseIn = (key: TypeKey): TypeKey | undefined =>
  key.startsWith(`${SUBCLASSES_KEY}<`) ? splitKey(key)[1] : undefined;
