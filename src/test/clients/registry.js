// Confluent's own client: registry.js URL write TOPIC TX SPENT , or registry.js URL read TOPIC VALUE, in hex.
import { AvroDeserializer, AvroSerializer, SchemaRegistryClient, SerdeType } from '@confluentinc/schemaregistry';

const [url, action, topic, hex, spent] = process.argv.slice(2);
const client = new SchemaRegistryClient({ baseURLs: [url] });

if (action === 'write') {
  const serializer = new AvroSerializer(client, SerdeType.VALUE, { useLatestVersion: true });
  const value = await serializer.serialize(topic, {
    id: 'from-npm', chain: 'bsv', network: 'mainnet', tx: Buffer.from(hex, 'hex'), relay: null,
    spent: [{ output: Buffer.from(spent, 'hex'), data: Buffer.alloc(0), height: null }],
  });
  console.log(value.toString('hex'));
} else {
  const verdict = await new AvroDeserializer(client, SerdeType.VALUE, {}).deserialize(topic, Buffer.from(hex, 'hex'));
  console.log(verdict.id, verdict.verdict, verdict.txId);
}
