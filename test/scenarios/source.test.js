import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => route === 'source 7');
