// One real build on each compiler and each host. The matrix puts the other scenarios through them.
import { test } from 'vitest';
import { ROUTES } from '../support/routes.js';
import { runScenario } from '../support/scenarios.js';

test.each(Object.keys(ROUTES))('%s', (route) => runScenario('opening-example', route));
