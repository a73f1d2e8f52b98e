import { whatIfChannel } from "../state/channel";
import { CentreInputs } from "./inputs";

/** What if is a scratch pad. Nothing here reaches Plan unless the user asks. */
export const whatIfInputs = new CentreInputs("", whatIfChannel);
