import { describeScenarios } from '../support/scenarios.js';

describeScenarios((route) => route === 'build 7', { concurrent: true });
