// Signs CKB payments with CCC, sends them to the URL given, and prints what CCC made of the answers.
import { ccc } from '@ckb-ccc/core';

const url = process.argv[2];
// With no fallbacks, CCC calls nothing but this URL.
const client = new ccc.ClientPublicMainnet({ url, fallbacks: [] });
const signer = new ccc.SignerCkbPrivateKey(client, `0x${'07'.repeat(32)}`);
const lock = (await signer.getAddressObjSecp256k1()).script;

async function payment(txHash, capacity) {
  const cell = { cellOutput: { capacity, lock }, outputData: '0x' };
  const tx = ccc.Transaction.from({
    inputs: [{ previousOutput: { txHash, index: 0 }, ...cell }],
    outputs: [{ capacity: capacity - 1000n, lock }],
  });
  await tx.prepareSighashAllWitness(lock, 65, client);
  return signer.signOnlyTransaction(tx);
}

// No CKB node is at hand, so the parent goes in with its spent cell, and its child is then found from it.
const capacity = ccc.fixedPointFrom(1000);
const parent = await payment(`0x${'01'.repeat(32)}`, capacity);
const spent = [{ output: ccc.hexFrom(ccc.CellOutput.from({ capacity, lock }).toBytes()) }];
await fetch(`${url}/v1/transactions`, {
  method: 'POST',
  body: JSON.stringify({ chain: 'ckb', tx: ccc.hexFrom(parent.toBytes()), spent }),
});

const child = await payment(parent.hash(), capacity - 1000n);
const changed = child.clone();
changed.outputs[0].capacity -= 1n;
const send = (tx) => client.sendTransaction(tx).catch((error) => error.message);
console.log(JSON.stringify({
  hash: child.hash(), changed: await send(changed), sent: await send(child), again: await send(child),
}));
