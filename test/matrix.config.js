import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { COMMON, MATRIX } from '../vitest.config.js';
import { checkout } from './support/project.js';

/** Vitest starts large files first. The scenarios' files are small but slow, and would end alone on one core. */
class ScenariosFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (moduleId.includes('/test/scenarios/') ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  root: checkout,
  test: { ...COMMON, include: MATRIX, sequence: { sequencer: ScenariosFirst } },
});
