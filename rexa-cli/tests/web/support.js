// Runs the `rexa` that the variable REXA names, and the browser that CHROMIUM does.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const REXA = process.env.REXA ?? fileURLToPath(new URL("../../../target/debug/rexa", import.meta.url));

/** @type {(pattern: string, stage: string, format: string) => string} */
export const graph = (pattern, stage, format) =>
  execFileSync(REXA, ["graph", "--stage", stage, "--format", format, "--", pattern], { encoding: "utf8" });

export async function startServer() {
  const server = spawn(REXA, ["serve", "--port", "0"], { cwd: tmpdir(), stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await once(server.stdout, "data");
  return { url: /http\S+/.exec(String(line))?.[0] ?? "", stop: () => server.kill() };
}

export const startBrowser = () => chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
