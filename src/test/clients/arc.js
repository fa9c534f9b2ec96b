// Signs payments with @bsv/sdk, hands them to the ARC at the URL given, and prints what the SDK made of the answers.
import { ARC, P2PKH, PrivateKey, Transaction } from '@bsv/sdk';

const [url, token] = process.argv.slice(2);
const key = new PrivateKey(7);
const lockingScript = new P2PKH().lock(key.toAddress());

async function payment(satoshis) {
  const parent = new Transaction();
  parent.addOutput({ lockingScript, satoshis });
  const tx = new Transaction();
  tx.addInput({ sourceTransaction: parent, sourceOutputIndex: 0, unlockingScriptTemplate: new P2PKH().unlock(key) });
  tx.addOutput({ lockingScript, satoshis: satoshis - 100 });
  await tx.sign();
  return tx;
}

const arc = new ARC(url, { apiKey: token });
const good = await payment(1000);
const changed = await payment(2000);
changed.outputs[0].satoshis -= 1;

console.log(JSON.stringify({
  txid: good.id('hex'),
  good: await arc.broadcast(good),
  again: await arc.broadcast(good),
  changed: await arc.broadcast(changed),
  bare: await arc.broadcast(Transaction.fromHex((await payment(3000)).toHex())),
  many: await arc.broadcastMany([changed, await payment(4000)]),
}));
