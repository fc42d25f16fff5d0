import { Container } from 'plainwire';
import * as $pw0 from "./shop/checkout.js";
var $pwAll,$pwLink,$pwFile=$pwAdd([2,'shop2:src/app.ts','{"plainwire":2,"home":"#shop2:","types":[["#shop2:src/shop/checkout.ts#shop.Gateway",{"params":[["key","string"]]}]]}',($pwRow,$pwNeighbour)=>{switch($pwRow){case 0:return $pw0.Gateway;}},0]);
function $pwAdd(l){var k=globalThis.Symbol.for('plainwire.links');$pwAll=globalThis[k]||(globalThis[k]={files:new globalThis.Map,revision:0});($pwAll.links||$pwAll.files).set(l[1],l);$pwAll.revision++;return $pwLink=l};
function $pw(v){if($pwAll)$pwAll.caller=$pwLink;return v};
export const app = new Container($pw({ createArgs: { Gateway: ['secret'] } }));
