import { computed } from "@preact/signals";
import { type Channel, inWordsOf } from "../text/channel-words";
import { keptChoice } from "./kept";
import { view } from "./view";

const choices = ["calls", "chat", "email"] as const;
export const whatIfChannel = keptChoice<Channel>("channel", choices);
export const planChannel = keptChoice<Channel>("plan.channel", choices);

export const shownChannel = computed(() => (view.value === "whatIf" ? whatIfChannel : planChannel).value);

/** In the words of the channel that is shown. */
export const reword = (text: string): string => inWordsOf(shownChannel.value, text);

/** The same for a template. What is put into it stays as it is, since that may be the user's own text. */
export const say = (parts: TemplateStringsArray, ...values: unknown[]): string =>
  String.raw({ raw: parts.map(reword) }, ...values);
