// Finds an @init that looks meant, and has no effect.
import type ts from 'typescript';
import { isInit } from '../classes/member-tags.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { walk } from '../context/syntax.js';
import { isYielding, tagNamed } from '../tags/tags.js';
import type { Tag } from '../tags/tags.js';
import { sourceKeyOf } from '../types/identity.js';

function objectionTo(context: ReadContext, member: ts.Node, tag: Tag): string | undefined {
  const { syntax } = context;
  const isCallable =
    syntax.is(member, 'MethodDeclaration') && !!syntax.nameOf(member) && !syntax.has(member, 'StaticKeyword');
  if (!isCallable) return tag.argument ? undefined : 'it is not on a named instance method.\nMove it to one';
  if (tag.argument) return 'text follows it.\nPut a dash before the text';
  return isInit(context, member)
    ? undefined
    : 'nothing could fill a parameter of the method.\nGive that a default';
}

export function checkInit(context: ReadContext, file: ts.SourceFile, problems: FileProblems): void {
  if (!isYielding(context, 'init') || !file.text.includes('@init')) return;
  walk(file, (node) => {
    if (!context.syntax.isClass(node)) return;
    for (const member of node.members) {
      const tag = tagNamed(context, member, 'init');
      const objection = tag && !tag.malformed && objectionTo(context, member, tag);
      if (!objection) continue;
      problems.tagProblems.push({
        message: `@init has no effect: ${objection}, or put the word in backticks.`,
        span: tag.span,
        owners: [sourceKeyOf(context, node)],
        isWarning: true,
      });
    }
  });
}
