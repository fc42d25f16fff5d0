import { SOURCE_ROUTES } from '../support/routes.js';
import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => route in SOURCE_ROUTES);
