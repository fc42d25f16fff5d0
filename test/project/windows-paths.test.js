// Paths as Windows gives them, with its rules and a disk that stands in for one of its own.
import { expect, test, vi } from 'vitest';
import { findConfig } from '../../transformer/project/config.ts';
import { absolute, foldersUpFrom, isInside, realPath, relative } from '../../transformer/model/paths.ts';

vi.mock('node:path', async (original) => ({ default: (await original()).win32 }));

vi.mock('node:fs', async (original) => {
  const { win32 } = await vi.importActual('node:path');
  const paths = ['C:\\', 'C:\\tsconfig.json', 'C:\\App', 'C:\\App\\tsconfig.json', 'C:\\App\\Main.ts'];
  const find = (path) => paths.find((real) => real.toLowerCase() === win32.resolve(path).toLowerCase());
  const native = (path) => {
    if (!find(path)) throw new Error('ENOENT');
    return find(path);
  };
  return {
    ...(await original()),
    realpathSync: { native },
    accessSync: native,
    existsSync: (path) => !!find(path),
    statSync: (path) => find(path) && { isDirectory: () => !path.includes('.') },
  };
});

test.each(['c:\\app', 'C:\\App', 'c:/APP'])('a host in %s spells files as the compiler does', (folder) => {
  const config = findConfig(folder);
  expect([config, findConfig(folder, '.'), findConfig(folder, '.\\tsconfig.json')]).toEqual(
    Array(3).fill('C:/App/tsconfig.json'),
  );
  expect(realPath(`${folder}\\main.ts`)).toBe(absolute(config, '../Main.ts'));
  // A watcher also tells of files that are gone.
  const gone = realPath(`${folder}\\old\\Gone.ts`);
  expect([gone, isInside('C:/App', gone)]).toEqual(['C:/App/old/Gone.ts', true]);
  expect(relative(folder, gone)).toBe('old/Gone.ts');
});

test('the top of a drive, and a drive that is not there', () => {
  expect(findConfig('c:\\', 'tsconfig.json')).toBe('C:/tsconfig.json');
  expect(foldersUpFrom('C:/App')).toEqual(['C:/App', 'C:/']);
  expect(realPath('d:\\src\\a.ts')).toBe('D:/src/a.ts');
});
