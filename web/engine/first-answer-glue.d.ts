/** The build supplies this: Emscripten's JavaScript for wasm/modules/first_answer.cpp. */
declare module "first-answer-glue" {
  const createModule: typeof import("../../wasm/package/module.js").default;
  export default createModule;
}
