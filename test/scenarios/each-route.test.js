// One real build on each compiler and each host. The matrix puts the other scenarios through them.
import { test } from 'vitest';
import { ROUTES, SOURCE_ROUTES } from '../support/routes.js';
import { runScenario } from '../support/scenarios.js';

test.each(Object.keys(ROUTES).filter((route) => !SOURCE_ROUTES.includes(route)))('%s', (route) =>
  runScenario('opening-example', route),
);
