/**
 * @file Helpers.
 * @env browser
 */
import type { Logger } from './parts.js';

/**
 * Unlike a @transient class, this uses @inject and @env nowhere, e.g. @scoped is absent.
 * Write to admin@transient or see `@transient` and {@link @transient}. It is never tagged
 * @transient.
 * @deprecated use @inject instead
 * @see @transient
 * @Transient
 * @transient-ish
 * @injectable
 * @example
 * @inject('log') log: Logger;
 * ```ts
 * @transient
 * ```
 */
export class Prose {}
/** Do not mark this @transient */
export class ProseAtTheEnd {}
/* @transient */
// @transient
export class NoDocComment {}
/** @env node */
export class ForAPlatform {}

/** @singleton */
export const registry = { /** @factory */ create: () => 1 };
/**
 * @ngdoc service
 * @factory
 * @singleton
 */
export function makeThing(_: Logger) {}
/** @env API_URL */
export const apiUrl = 'x';
export interface Config {
  /** @env PORT */
  port: number;
}
export const text = `/** @inject */ ${1} /** @scoped */`;
