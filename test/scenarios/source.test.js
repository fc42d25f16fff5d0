import { SOURCE_ROUTES } from '../support/routes.js';
import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => SOURCE_ROUTES.includes(route));
