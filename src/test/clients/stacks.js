// Signs transfers with @stacks/transactions, hands them to the node at the URL given, and prints what the library made
// of the answers. With a nonce and a fee given, it asks nobody for them.
import { broadcastTransaction, getAddressFromPrivateKey, makeSTXTokenTransfer } from '@stacks/transactions';

const [baseUrl, token] = process.argv.slice(2);
const client = { baseUrl, fetch: (url, init) => fetch(url, { ...init, headers: { ...init.headers, 'x-api-key': token } }) };
const key = (byte) => byte.repeat(32) + '01';

const transfer = (network, nonce) => makeSTXTokenTransfer({
  senderKey: key('11'), recipient: getAddressFromPrivateKey(key('22'), network), amount: 5, fee: 1000, nonce, network, client,
});
const send = (transaction, network) => broadcastTransaction({ transaction, network, client });

const good = await transfer('mainnet', 0);
const testnet = await transfer('testnet', 0);
const changed = await transfer('mainnet', 1);
changed.setFee(2000);

console.log(JSON.stringify({
  txids: { good: good.txid(), testnet: testnet.txid(), changed: changed.txid() },
  good: await send(good, 'mainnet'),
  again: await send(good, 'mainnet'),
  testnet: await send(testnet, 'testnet'),
  changed: await send(changed, 'mainnet'),
}));
