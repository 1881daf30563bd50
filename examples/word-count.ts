// npm start -- [FILE] [--charset NAME]
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { CharMatcher, HashMultiset, Multisets, Splitter } from "psidium";
import { Files } from "psidium/node";

// Marks belong to words: without them, accents and the vowels of many scripts would split a word.
const splitter = Splitter.on(CharMatcher.forPattern(/[^\p{L}\p{M}]/u)).omitEmptyStrings();

try {
  const { values, positionals } = parseArgs({ options: { charset: { type: "string" } }, allowPositionals: true });
  if (positionals.length > 1) throw new Error(`give one file, not ${positionals.length}`);
  // npm runs scripts in the package's folder, and INIT_CWD is where the user typed the command.
  const file = resolve(
    process.env.INIT_CWD ?? "",
    positionals[0] ?? fileURLToPath(new URL("guava.txt", import.meta.url)),
  );

  const words = new HashMultiset<string>();
  await Files.asCharSource(file, values.charset).forEachLine((line) => {
    for (const word of splitter.splitToList(line.toLowerCase())) words.add(word);
  });

  console.log(`${words.size} words, ${words.elementSet().size} distinct`);
  for (const [word, count] of Multisets.mostCommon(words, 10)) console.log(`${String(count).padStart(8)} ${word}`);
} catch (error) {
  console.error(`word-count: ${(error as Error).message}`);
  process.exitCode = 1;
}
