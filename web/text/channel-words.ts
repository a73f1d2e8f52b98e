export type Channel = "calls" | "chat" | "email";

const written = {
  callers: "customers",
  caller: "customer",
  "hang-ups": "drop-outs",
  "hang up": "give up",
  "hangs up": "gives up",
  "hanging up": "giving up",
  "hung up": "gave up",
};

const words: Record<Exclude<Channel, "calls">, Record<string, string>> = {
  chat: { ...written, "on the phones": "on chat", "off the phones": "off chat", calls: "chats", call: "chat" },
  email: { ...written, "on the phones": "on email", "off the phones": "off email", calls: "emails", call: "email" },
};

const wordsForCalls = new RegExp(`(?<!-)\\b(${Object.keys(words.chat).join("|")})\\b`, "gi");

/** The page's own text, which is written for calls, in the words of another channel. Never the user's text. */
export function inWordsOf(channel: Channel, text: string): string {
  if (channel === "calls") return text;
  return text.replace(wordsForCalls, (found) => {
    const word = words[channel][found.toLowerCase()] ?? found;
    return /^[A-Z]/.test(found) ? word.replace(/^./, (first) => first.toUpperCase()) : word;
  });
}
