import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => route.startsWith('generate '));
