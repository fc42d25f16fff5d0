import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { COMMON, MATRIX, RANDOM } from '../vitest.config.js';
import { checkout } from './support/project.js';

/** Vitest starts large files first. These files are small but slow, and would end alone on one core. */
class ScenariosFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) =>
      moduleId.includes('/test/scenarios/') || RANDOM.some((file) => moduleId.endsWith(file)) ? 0 : 1;
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  root: checkout,
  test: {
    ...COMMON,
    include: [...MATRIX, ...RANDOM],
    provide: { ...COMMON.provide, isThorough: true },
    sequence: { sequencer: ScenariosFirst },
  },
});
