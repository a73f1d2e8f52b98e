import { onArrival, textOf } from "./parts";

// In the page's build this stands in for the sample history's file, which comes just after the page's own code.
let sample = "";
onArrival("sample", () => {
  sample = textOf("sample");
});

export { sample as default };
