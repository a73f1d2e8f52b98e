// A script of its own, which is run once the first answer is drawn. The browser's settings are restored before that, so
// no setting may be declared in a file that only this one reaches.

export { Inbox } from "./files/reading";
export { ForecastErrorView } from "./forecast-error/view";
export { PlanView } from "./plan/view";
export { WhatIfActions, WhatIfDetails } from "./what-if/details";
export { WhatIfInputs } from "./what-if/inputs";
