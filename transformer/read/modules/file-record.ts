// One source file as the reader keeps it: its model, and what tells whether it must be read again.
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { FileModel } from '../../model/model.js';
import type { Import } from './imports.js';

export interface FileRecord {
  model: FileModel;
  imports: Import[];
  /** The text less the bodies that other files' types cannot depend on. */
  outline: string;
  affectsAll: boolean;
  /** The keys of the types that it mentions and the project does not declare. */
  externalKeys: TypeKey[];
}
