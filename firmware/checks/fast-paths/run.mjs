// Cargo's runner for the check as WebAssembly. A panic traps, and Node then exits with 1.
import { readFileSync, writeSync } from "node:fs";

const write = (at, len) => writeSync(1, new Uint8Array(instance.exports.memory.buffer, at, len));
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { node: { write } });
instance.exports.start();
