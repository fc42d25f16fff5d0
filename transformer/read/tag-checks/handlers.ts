// Finds handlers in a container's `tags` that no class could ever reach.
import type ts from 'typescript';
import { BUILT_IN_TAGS } from '../../model/tag-names.js';
import { calleeOf, containerKindOfType } from '../calls/callees.js';
import { readFields } from '../calls/fields.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { walk } from '../context/syntax.js';

function takesOptions(context: ReadContext, call: ts.CallExpression | ts.NewExpression): boolean {
  const { syntax, compiler } = context;
  return syntax.is(call, 'NewExpression') || syntax.is(call.expression, 'SuperKeyword')
    ? !!containerKindOfType(context, compiler.typeAt(call.expression))
    : calleeOf(context, call.expression)?.name === 'createScope';
}

const hasTagsOption = ({ syntax }: ReadContext, node: ts.Node | undefined): node is ts.Node =>
  syntax.is(node, 'ObjectLiteralExpression') &&
  node.properties.some((found) => syntax.nameOf(found) === 'tags');

export function checkTagHandlers(context: ReadContext, file: ts.SourceFile, problems: FileProblems): void {
  const { syntax, customTags } = context;
  if (!customTags || !/\btags\s*[:,}]/.test(file.text)) return;
  walk(file, (node) => {
    if (!syntax.is(node, 'CallExpression', 'NewExpression')) return;
    const options = node.arguments?.[0];
    if (!hasTagsOption(context, options) || !takesOptions(context, node)) return;
    const handlers = readFields(context, options).fields.find(({ name }) => name.names[0] === 'tags')?.node;
    for (const field of handlers ? readFields(context, handlers).fields : []) {
      const [name] = field.name.names;
      if (name === undefined || customTags.includes(name)) continue;
      const fix = BUILT_IN_TAGS.includes(name)
        ? 'That tag is built in: choose another name.'
        : `Add "${name}" to "tags" in the plugin's options.`;
      // A warning, because a library's classes may carry the tag.
      problems.diagnostics.push({
        severity: 'warning',
        code: 'INVALID_CONFIG',
        message: `No class of this project reaches the handler of @${name}.\n${fix}`,
        span: field.name.span,
      });
    }
  });
}
