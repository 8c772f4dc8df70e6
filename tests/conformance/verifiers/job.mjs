// The job that a verifier is given, with the clock stopped at its time.
import { readFileSync, writeFileSync } from "node:fs";

export const job = JSON.parse(readFileSync(0, "utf8"));
Date.now = () => job.now * 1000;

/** Writes down what `judge` says of each token. It returns nothing for one that it accepts. */
export async function answerWith(judge) {
  const answers = [];
  for (const token of job.tokens) answers.push((await judge(token)) ?? "accepted");
  writeFileSync(process.argv[2], JSON.stringify(answers));
}
