import { Container as Base } from 'plainwire';
import { Printer, A4 } from './printer.js';
const rows = [
    {
        key: '#tool2:src/printer.ts#A4',
        load: () => A4,
        list: {},
        facts: { arity: 0 },
    },
    {
        key: '#tool2:src/printer.ts#Paper',
        facts: { implementations: { ['#tool2:src/printer.ts#A4']: 1 } },
    },
    {
        key: '#tool2:src/printer.ts#Printer',
        load: () => Printer,
        list: { params: [['paper', '#tool2:src/printer.ts#Paper'], ['copies', 'number', { as: 'number' }]] },
        facts: { arity: 2 },
    },
];
const table = {
    plainwire: 2,
    home: '#tool2:',
    types: rows.map(({ key, list, facts }) => [key, list, facts]),
    asked: [],
};
const classAt = (row, neighbour) => rows[row]?.load?.(neighbour);
const link = Object.assign([2, 'tool2:src/wiring.ts', JSON.stringify(table), classAt], { isGenerated: true });
export const Container = new Proxy(Base, {
    construct(target, args, newTarget) {
        globalThis[Symbol.for('plainwire.links')].caller = link;
        return Reflect.construct(target, args, newTarget);
    },
});
