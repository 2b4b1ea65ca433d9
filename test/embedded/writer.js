// Writes documents to the store in the given folder, and prints each reply, until one is refused.
import { openEmbeddedStore } from '#src/embedded/index.js';
import { senderTo } from '../support/backend.js';

const store = await openEmbeddedStore(process.argv[2]);
const send = senderTo(store);
let reply;
do {
  reply = await send('POST /written/_doc', { padding: 'x'.repeat(10_000) });
  console.log(reply.text);
} while (reply.status === 201);
await store.close();
