// Importing plainwire declares what `await using` needs, and changes no other type of the project.
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const FILES = {
  // With lib.esnext.disposable, a generator must also have a [Symbol.dispose] method.
  'src/Empty.ts': `export class Empty implements Generator<never, void> {
    next() { return this.return(); }
    return() { return { done: true as const, value: undefined }; }
    throw(): never { throw new Error(); }
    [Symbol.iterator]() { return this; }
  }`,
  'src/main.ts': `import { Container } from 'plainwire';
    class File implements Disposable { [Symbol.dispose]() { console.log('closed'); } }
    await using app = new Container();
    app.get(File);`,
};

test.each([5, 7])('on TypeScript %i, lib stays as the project has it', async (compiler) => {
  const project = Project.create(compiler, FILES, { compilerOptions: { skipLibCheck: false } });
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
  expect(await project.run('dist/main.js')).toMatchObject({ output: 'closed\n' });
});

test("they merge with the standard library's and with Node's", async () => {
  const compilerOptions = { lib: ['es2022', 'esnext.disposable'], types: ['node'], skipLibCheck: false };
  const project = Project.create(7, { 'src/main.ts': FILES['src/main.ts'] }, { compilerOptions });
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
});
