import names from "markdown-it-emoji/lib/data/full.mjs";

// Only the table: the plugin copies a paragraph's tokens for each emoji in it.
export const emoji: Readonly<Record<string, string>> = names;
