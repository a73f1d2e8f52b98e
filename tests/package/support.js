import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathTo } from "../support.js";

export const root = pathTo("..");

/** An empty folder outside the checkout, and a way to run programs there as a user would: not under npm or a test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "busyness-"));
  after(() => rmSync(folder, { recursive: true, force: true }));
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_config_(local_)?prefix|npm_package|NODE_TEST)/.test(name)),
  );
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });
  return { folder, env, run };
}

/** The docs' fenced blocks in one language. `output` is the text block that follows, if one does. */
export function examples(language) {
  const pages = [
    "README.md",
    ...readdirSync(join(root, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  return pages.flatMap((page) => {
    const blocks = [...readFileSync(join(root, page), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)];
    return blocks.flatMap(([, kind, code], i) =>
      kind === language ? [{ page, code, output: blocks[i + 1]?.[1] === "text" ? blocks[i + 1][2] : undefined }] : [],
    );
  });
}
