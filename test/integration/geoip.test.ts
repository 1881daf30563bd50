import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { debianFile } from "../../scripts/debian-data.js";

const geoip = (...args: string[]) =>
  spawnSync(process.execPath, ["--import", "tsx", "examples/geoip.ts", ...args], { encoding: "utf8" });
const toAddress = (number: string) => [24, 16, 8, 0].map((shift) => (Number(number) >>> shift) & 255).join(".");

test("the example finds both ends of a block, throughout the database", () => {
  const lines = readFileSync(debianFile("tor-geoipdb", "/usr/share/tor/geoip"), "utf8").match(/^\d.*/gm)!;
  const expected = lines
    .filter((_, i) => i % 1000 === 0)
    .map((line) => line.split(","))
    .flatMap(([first, last, country]) =>
      [first, last].map((end) => `${toAddress(end)} ${country} (${toAddress(first)} to ${toAddress(last)})`),
    );
  const { stdout } = geoip(...expected.map((line) => line.split(" ")[0]), "0.0.0.0");
  expect(stdout.trimEnd().split("\n")).toEqual([`${lines.length} blocks`, ...expected, "0.0.0.0 in no block"]);
});

test.each([
  [[], /one or more/],
  [["1.2.3"], /must be IPv4.*"1\.2\.3"/],
  [["192.0.2.1", "--database", "LICENSE"], /line 1 of LICENSE/],
])("it refuses %j", (args, message) => {
  expect(geoip(...args)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});
