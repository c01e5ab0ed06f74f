// An outside client of a running Roundcast, with nothing but Confluent's registry client and KafkaJS. It writes
// requests, checks that each is counted, and reads back a whole cycle that airs the pages it asked for.
//   node client.js BOOTSTRAP_SERVER REGISTRY_URL SERVICE_URL FRAMING...     where a FRAMING is prefix or header
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import confluent from "@confluentinc/schemaregistry";
import kafkajs from "kafkajs";

const REQUESTS = "roundcast.requests";
const CYCLES = "roundcast.cycles";
const REQUEST_SCHEMA = new URL("../../schemas/src/main/avro/Request.avsc", import.meta.url);
const PATIENCE_MS = 90_000;
const VIEWS_OF_EACH_PAGE = 40;
const FRAMINGS = { prefix: confluent.PrefixSchemaIdSerializer, header: confluent.HeaderSchemaIdSerializer };

const [broker, registryUrl, serviceUrl, ...framings] = process.argv.slice(2);
const registry = new confluent.SchemaRegistryClient({ baseURLs: [registryUrl] });
const kafka = new kafkajs.Kafka({ brokers: [broker], logLevel: kafkajs.logLevel.NOTHING, retry: { retries: 8 } });

// Each framing asks for pages of its own, so the cycle shows that both were understood.
const pagesOf = (framing) => ["news", "sport", "weather"].map((name) => `/${framing}/${name}.html`);

async function until(what, look, isDone) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const seen = await look();
    if (isDone(seen)) return seen;
    assert.ok(Date.now() < deadline, `waited in vain for ${what}; last seen: ${JSON.stringify(seen)}`);
    await sleep(200);
  }
}

function request(target, client) {
  return {
    time: Date.now() - 1000,
    area: "default",
    client,
    method: "GET",
    target,
    status: 200,
    bytes: 4000,
    referer: null,
    userAgent: null,
    host: null,
  };
}

async function writeRequests(framing) {
  const serializer = new confluent.AvroSerializer(registry, confluent.SerdeType.VALUE, {
    useLatestVersion: true,
    schemaIdSerializer: FRAMINGS[framing],
  });
  const messages = [];
  for (const page of pagesOf(framing)) {
    for (let view = 0; view < VIEWS_OF_EACH_PAGE; view++) {
      const headers = {};
      const value = await serializer.serialize(REQUESTS, request(page, `${framing}-${messages.length}`), headers);
      assert.equal("__value_schema_id" in headers, framing === "header");
      messages.push({ value, headers });
    }
  }
  const producer = kafka.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
  await producer.connect();
  await producer.send({ topic: REQUESTS, messages });
  await producer.disconnect();
  return messages.length;
}

// Returns a list that fills with the default area's cycles, each once all its chunks have come.
async function followCycles(consumer) {
  const deserializer = new confluent.AvroDeserializer(registry, confluent.SerdeType.VALUE, {});
  const chunksByVersion = new Map();
  const cycles = [];
  const take = async (message) => {
    assert.ok(!message.headers.__value_schema_id, "a plan carries the schema header of a request");
    const chunk = await deserializer.deserialize(CYCLES, message.value, message.headers);
    if (chunk.header.area !== "default") return;
    const { version, chunks: count, chunk: index } = chunk.header;
    const chunks = chunksByVersion.get(version) ?? [];
    chunksByVersion.set(version, chunks);
    chunks[index] = chunk;
    if (Object.keys(chunks).length === count) {
      const joined = (field) => chunks.flatMap((part) => part[field]);
      cycles.push({ version, objects: joined("objects"), pages: joined("pages"), runs: joined("runs") });
    }
  };
  await consumer.connect();
  await consumer.subscribe({ topic: CYCLES, fromBeginning: true });
  // KafkaJS would retry a failing handler in silence.
  await consumer.run({ eachMessage: async ({ message }) => message.value && take(message).catch(fail) });
  return cycles;
}

function airs(cycle, path) {
  const page = cycle.pages.find(({ name }) => name === path);
  const object = page?.objects[0];
  return page && cycle.objects[object].name === path && cycle.runs.some((run) => run.object === object);
}

function fail(fault) {
  console.error(fault);
  process.exit(1);
}

await registry.register(`${REQUESTS}-value`, { schemaType: "AVRO", schema: readFileSync(REQUEST_SCHEMA, "utf8") });
let written = 0;
for (const framing of framings) written += await writeRequests(framing);

const area = async () => (await fetch(`${serviceUrl}/api/areas/default`)).json();
await until(`${written} requests and a plan`, area, (seen) => seen.requests >= written && seen.planVersion > 0);

const consumer = kafka.consumer({ groupId: "interop", maxWaitTimeInMs: 200 });
const cycles = await followCycles(consumer);
const pages = framings.flatMap(pagesOf);
const cycle = await until(
  `a cycle with ${pages}`,
  () => cycles.at(-1),
  (latest) => latest && pages.every((page) => airs(latest, page)),
);
await consumer.disconnect();

assert.equal((await area()).requests, written);
console.log(`${written} requests (${framings.join(", ")}) counted; cycle ${cycle.version} airs all ${pages.length} pages`);
registry.close();
