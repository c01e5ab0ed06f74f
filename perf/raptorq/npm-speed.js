// Prints the CPU seconds that npm's raptorq takes for one block, once it is warm. The arguments are those of
// lcrq-speed.c. This version numbers repair symbols differently from RFC 6330, so it decodes packets of its own making,
// picked by their place in its list.
import assert from "node:assert";
import { readFileSync } from "node:fs";

// The package is a module but does not declare it, so Node.js 20 can only import it from its text.
const packaged = (name) => readFileSync(new URL(`node_modules/raptorq/${name}`, import.meta.url));
const { Decoder, Encoder, initSync } = await import(
  `data:text/javascript;base64,${packaged("raptorq.js").toString("base64")}`
);
initSync(packaged("raptorq_bg.wasm"));

const [action, symbolBytes, seconds, blockFile, , ...idWords] = process.argv.slice(2);
const block = readFileSync(blockFile);
const ids = idWords.map(Number);
const repairSymbols = ids.filter((id) => id >= ids.length).length;

function encode() {
  const encoder = Encoder.with_defaults(block, Number(symbolBytes));
  const packets = encoder.encode(repairSymbols);
  encoder.free();
  return packets;
}

function decode(packets) {
  const decoder = Decoder.with_defaults(BigInt(block.length), Number(symbolBytes));
  let decoded;
  for (const packet of packets) decoded = decoder.decode(packet);
  decoder.free();
  return decoded;
}

function cpuSecondsEach(work) {
  const began = process.cpuUsage();
  const deadline = performance.now() + 1000 * Number(seconds);
  let blocks = 0;
  do {
    work();
    blocks++;
  } while (performance.now() < deadline);
  const { user, system } = process.cpuUsage(began);
  return (user + system) / 1e6 / blocks;
}

const packets = encode();
assert.equal(packets.length, ids.length + repairSymbols, "the bytes are one source block");
const received = ids.map((id) => packets[id]);
assert.ok(block.equals(decode(received)), "the block is decoded");

const work = action === "encode" ? encode : () => decode(received);
cpuSecondsEach(work);
console.log(cpuSecondsEach(work));
