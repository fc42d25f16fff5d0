const unchanged = (_class: unknown) => {};

/** @transient */
export class OneLine {}
/**
 * With a description.
 *
 * @since 1.2
 * @transient one for each use
 * @see OneLine
 */
export class Block {}
/** After a sentence. @transient */
export class AfterSentence {}
/** One for each caller @transient */
export class AtTheEnd {}
/** @public @transient @final */
export class AmongOthers {}
/**@transient*/
export class Tight {}
/** @transient **/
export class Starred {}
/** @transient. */
export class FullStop {}
/** @transient */
// A line comment in between.
/** And a second doc comment. */
export class TwoComments {}
/** @transient */
export const Expression = class {};
export const Inline = /** @transient */ class {};
/** @transient */
@unchanged
export class BeforeDecorator {}
@unchanged
/** @transient */
export class AfterDecorator {}
/** @transient */
export default class {}

/** @transient */
export interface Command {}
export class ByInterface implements Command {}
export class ByBase extends OneLine {}
export class ByGrandparent extends ByInterface {}
export interface Twice {}
/** @transient */
export interface Twice {}
export class BySecondDeclaration implements Twice {}
/** @singleton */
export class Overruled extends OneLine {}

/** @scoped @providedIn 2, 3 - never the root */
export class PerRequest {}
export class PerRequestToo extends PerRequest {}
/** @providedIn 1 */
export class RootOnly {}

export interface Codec {}
/** @primary */
export class Json implements Codec {}
export class PrettyJson extends Json {}
export class Xml implements Codec {}

export interface Queue {}
/** @primary */
export abstract class Durable implements Queue {}
export class DiskQueue extends Durable {}
export class MemoryQueue implements Queue {}
