#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { parseArgs } from "node:util";

const usualPort = 4173;
const usage = `Usage: busyness [--port NUMBER]

Serves the Busyness staffing calculator to this computer only.

  --port NUMBER  the port to use; 0 picks a free one (default: ${usualPort}, or a free one if that is taken)
  --version      print the version
  --help         print this text`;

/** @param {string} path */
const packageFile = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(`busyness: ${message}`);
  process.exit(2);
}

function readFlags() {
  try {
    return parseArgs({
      options: { port: { type: "string" }, help: { type: "boolean", short: "h" }, version: { type: "boolean" } },
    }).values;
  } catch (error) {
    return refuse(`${/** @type {Error} */ (error).message}\n\n${usage}`);
  }
}

/** @param {string | undefined} chosenPort */
function serve(chosenPort) {
  if (chosenPort !== undefined && !(/^\d+$/.test(chosenPort) && Number(chosenPort) < 65_536))
    refuse(`--port must be a whole number from 0 to 65535, but is "${chosenPort}".`);
  const page = packageFile("dist/index.html");
  const server = createServer((request, response) => {
    const isPage = /^\/(index\.html)?(\?|$)/.test(request.url ?? "");
    response.writeHead(isPage ? 200 : 404, {
      "Content-Type": `text/${isPage ? "html" : "plain"}; charset=utf-8`,
      "Cache-Control": "no-cache",
    });
    response.end(isPage ? page : "Not found");
  });
  server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
    if (error.code !== "EADDRINUSE") refuse(error.message);
    if (chosenPort !== undefined) refuse(`port ${chosenPort} is in use. Choose another with --port.`);
    server.listen(0, "127.0.0.1");
  });
  server.on("listening", () => {
    const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
    console.log(`Busyness is at http://127.0.0.1:${port}/ (Ctrl+C stops it)`);
  });
  server.listen(Number(chosenPort ?? usualPort), "127.0.0.1");
}

const flags = readFlags();
if (flags.help) console.log(usage);
else if (flags.version) console.log(JSON.parse(packageFile("package.json").toString()).version);
else serve(flags.port);
