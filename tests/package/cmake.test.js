import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildNative } from "../../wasm/setup/cmake.js";
import { cppFiles } from "../scripts/cpp-files.js";
import { fixture } from "../support.js";
import { examples, root, scratchFolder } from "./support.js";

const { folder, run } = scratchFolder();
const prefix = join(folder, "installed");
run("cmake", "--install", buildNative("busyness_core"), "--prefix", prefix);
const include = join(prefix, "include/busyness");
const installed = readdirSync(prefix, { recursive: true }).map((path) => join(prefix, path));
const including = (paths) => paths.map((path) => `#include <${path}>\n`).join("");

function compile(code, ...flags) {
  writeFileSync(join(folder, "program.cpp"), code);
  run("c++", "-std=c++20", "program.cpp", ...flags);
}

test("the installed core is found by the docs' CMake project, whose program prints what they say", () => {
  const [[project], [program]] = [examples("cmake"), examples("cpp")];
  writeFileSync(join(folder, "CMakeLists.txt"), project.code);
  writeFileSync(join(folder, "main.cpp"), program.code);
  const generator = /CMAKE_GENERATOR:INTERNAL=(.*)/.exec(
    readFileSync(join(root, "build/native/CMakeCache.txt"), "utf8"),
  )[1];
  run("cmake", "-S", ".", "-B", "build", "-G", generator, `-DCMAKE_PREFIX_PATH=${prefix}`);
  run("cmake", "--build", "build");
  assert.equal(run(join(folder, "build/example")), program.output);
});

test("the installed headers compile together, with the first release's among them and no internal one", () => {
  const headers = readdirSync(include, { recursive: true }).filter((path) => path.endsWith(".hpp"));
  const released = String(fixture("formats/headers-v1.txt")).trim().split("\n");
  assert.deepEqual(
    released.filter((path) => !headers.includes(path)),
    [],
  );
  assert.ok(!headers.includes("core/shifts/formulation.hpp"));
  compile(including(headers), "-fsyntax-only", `-I${include}`);
});

test("all the source tree's headers compile together, so no two give one name to different things", () => {
  const headers = cppFiles().filter((path) => /^(core|wasm)\/.*\.hpp$/.test(path));
  const json = /nlohmann_PARENT:PATH=(.*)/.exec(readFileSync(join(root, "build/wasm/CMakeCache.txt"), "utf8"))[1];
  compile(including(headers), "-fsyntax-only", `-I${root}`, `-I${root}/build/native/headers`, `-idirafter${json}`);
});

// The fixture has a section for each released header: its path, those that it included, and a use of each declaration.
const released = new Map(
  String(fixture("formats/declarations-v2.txt"))
    .split(/^# /m)
    .slice(1)
    .map((section) => {
      const [path, ...includes] = section.slice(0, section.indexOf("\n")).split(" ");
      return [path, { includes, uses: section.slice(section.indexOf("\n")) }];
    }),
);

const usesOf = (paths) => `
  using namespace busyness;
  template <class... Each> void keep(const Each&...) {}
  template <class Type> void function(Type*) {}
  template <class Class, class Type> void method(Type Class::*) {}
  int main() {${paths.map((path) => `{${released.get(path).uses}}`).join("")}}`;

test("a program that includes any one released path still finds all that the path declared", () => {
  // The standard headers are parsed once, or they would take nearly all of the time.
  const standard = installed
    .filter((path) => path.endsWith(".hpp"))
    .flatMap((path) => readFileSync(path, "utf8").match(/^#include <\w+>\n/gm) ?? []);
  writeFileSync(join(folder, "standard.hpp"), [...new Set(standard)].join(""));
  run("c++", "-std=c++20", "-xc++-header", "standard.hpp", "-o", "standard.hpp.gch");
  for (const path of released.keys()) {
    const reached = new Set([path]);
    for (const each of reached) for (const header of released.get(each).includes) reached.add(header);
    compile(including([path]) + usesOf([...reached]), "-fsyntax-only", "-include", "standard.hpp", `-I${include}`);
  }
});

test("the installed library defines every released function", () => {
  const paths = [...released.keys()];
  const library = installed.find((path) => path.endsWith("libbusyness_core.a"));
  compile(including(paths) + usesOf(paths), `-I${include}`, library);
});
