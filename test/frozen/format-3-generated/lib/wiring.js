// Written by "plainwire generate". Do not edit.
// After a change to the wiring, run: plainwire generate
/* eslint-disable */
import { Container as Base } from 'plainwire';
import { Shop, Machine, Card, Invoice, Client, withTracing as _withTracing, trace as _trace, Audit, auth as _auth, Journal, createMetrics as _createMetrics } from './index.js';
import { rules as _rules } from 'plainwire/rules';
const rows = [
    {
        key: '##Map',
        facts: { foreign: true },
    },
    {
        key: '##plainwire/rules',
        load: () => _rules,
        list: {},
        facts: { foreign: true },
    },
    {
        key: '#enum tool3:src/index.ts#Method',
        facts: { means: '#tool3:src/index.ts#Method' },
    },
    {
        key: '#tool3:src/index.ts#Audit',
        load: () => Audit,
        list: { params: [['arg0', '#tool3:src/index.ts#Dependencies', { assembly: { members: [['journal', '#tool3:src/index.ts#Journal']], others: ['shop'] } }]] },
        facts: { arity: 1 },
    },
    {
        key: '#tool3:src/index.ts#Card',
        load: () => Card,
        list: { key: 'Method.Card' },
        facts: { arity: 0 },
    },
    {
        key: '#tool3:src/index.ts#Client',
        load: () => Client,
        list: {},
        facts: { implementations: { ['#tool3:src/index.ts:function#withTracing']: 1 }, provided: true, arity: 0 },
    },
    {
        key: '#tool3:src/index.ts#Config',
    },
    {
        key: '#tool3:src/index.ts#Dependencies',
    },
    {
        key: '#tool3:src/index.ts#Filter',
        facts: { implementations: { ['#tool3:src/index.ts#Header']: 1 } },
    },
    {
        key: '#tool3:src/index.ts#Gateway',
        facts: { implementations: { ['#tool3:src/index.ts#Card']: 3, ['#tool3:src/index.ts#Invoice']: 1 } },
    },
    {
        key: '#tool3:src/index.ts#Header',
        facts: { listsProviders: true, implementations: { ['#tool3:src/index.ts:function#auth']: 3, ['#tool3:src/index.ts:function#trace']: 1 }, provided: true },
    },
    {
        key: '#tool3:src/index.ts#Invoice',
        load: () => Invoice,
        list: { key: 'invoice' },
        facts: { arity: 0 },
    },
    {
        key: '#tool3:src/index.ts#Journal',
        load: () => Journal,
        list: {},
        facts: { arity: 0 },
    },
    {
        key: '#tool3:src/index.ts#Machine',
        load: () => Machine,
        list: {},
        facts: { arity: 0 },
    },
    {
        key: '#tool3:src/index.ts#Metrics',
        facts: { implementations: { ['#tool3:src/index.ts:function#createMetrics']: 1 } },
    },
    {
        key: '#tool3:src/index.ts#Shop',
        load: () => Shop,
        list: { params: [['record', 'Record<Method, Gateway>', { assembly: { members: [['card', '#tool3:src/index.ts#Gateway'], ['invoice', '#tool3:src/index.ts#Gateway']], keyed: { of: '#tool3:src/index.ts#Gateway', collect: 'record', keys: [['card', 'Method.Card'], ['invoice', 'Method.Invoice']] } }, named: '##Record<#tool3:src/index.ts#Method,#tool3:src/index.ts#Gateway>' }], ['map', '##Map<#tool3:src/index.ts#Method,#tool3:src/index.ts#Gateway>', { assembly: { of: '#tool3:src/index.ts#Gateway', collect: 'map', keys: [['card', 'Method.Card'], ['invoice', 'Method.Invoice']], partial: true } }], ['select', '(method: Method) => Gateway', { assembly: { of: '#tool3:src/index.ts#Gateway', keyed: { of: '#tool3:src/index.ts#Gateway', collect: 'selector', keys: [['card', 'Method.Card'], ['invoice', 'Method.Invoice']], takes: [] }, takes: [['method', 'Method']] } }], ['host', 'Config[\'mail\'][\'host\']', { section: ['#tool3:src/index.ts#Config', ['mail', 'host']] }], ['port', '() => Config[\'port\']', { section: ['#tool3:src/index.ts#Config', ['port'], { takes: [] }] }], ['client', '#tool3:src/index.ts#Client'], ['filters', '##Array<#tool3:src/index.ts#Filter>'], ['traced', '#tool3:src/index.ts#Header', { provider: '#tool3:src/index.ts:function#trace' }], ['audit', '#tool3:src/index.ts#Audit'], ['machine', '#tool3:src/index.ts#Machine<#tool3:src/index.ts#Method>'], ['metrics', '#tool3:src/index.ts#Metrics', { absent: 'undefined', data: true }]] },
        facts: { arity: 11 },
    },
    {
        key: '#tool3:src/index.ts:function#auth',
        load: () => _auth,
        list: { provides: true },
        facts: { arity: 0 },
    },
    {
        key: '#tool3:src/index.ts:function#createMetrics',
        load: () => _createMetrics,
        list: { provides: true, params: [['port', 'Config[\'port\']', { as: 'number', section: ['#tool3:src/index.ts#Config', ['port']] }]], optional: true },
        facts: { arity: 1 },
    },
    {
        key: '#tool3:src/index.ts:function#trace',
        load: () => _trace,
        list: { provides: true },
        facts: { arity: 0 },
    },
    {
        key: '#tool3:src/index.ts:function#withTracing',
        load: () => _withTracing,
        list: { provides: true, params: [['client', '#tool3:src/index.ts#Client']] },
        facts: { adjusts: true, arity: 1 },
    },
];
const table = {
    plainwire: 3,
    home: '#tool3:',
    types: rows.map(({ key, list, facts }) => [key, list, facts]),
    asked: [],
};
const classAt = (row, neighbour) => rows[row]?.load?.(neighbour);
const link = Object.assign([3, 'tool3:src/wiring.ts', JSON.stringify(table), classAt], { isGenerated: true });
/** plainwire's container, which knows the types above. */
export const Container = new Proxy(Base, {
    construct(target, args, newTarget) {
        globalThis[Symbol.for('plainwire.links')].caller = link;
        return Reflect.construct(target, args, newTarget);
    },
});
