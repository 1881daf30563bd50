// npx tsx examples/geoip.ts ADDRESS... [--database FILE]
import { isIPv4 } from "node:net";
import { parseArgs } from "node:util";
import { Range, TreeRangeMap } from "psidium";
import { Files } from "psidium/node";
import { debianFile } from "../scripts/debian-data.js";

function toNumber(address: string): number {
  if (!isIPv4(address)) throw new Error(`an address must be IPv4, such as 192.0.2.1, got "${address}"`);
  return address.split(".").reduce((sum, part) => sum * 256 + Number(part), 0);
}

function toAddress(number: number): string {
  return [24, 16, 8, 0].map((shift) => (number >>> shift) & 255).join(".");
}

/** Reads lines of `first,last,country`, in which an address is a number. */
async function load(file: string): Promise<TreeRangeMap<number, string>> {
  const countries = new TreeRangeMap<number, string>();
  for (const [index, line] of (await Files.asCharSource(file).readLines()).entries()) {
    if (line === "" || line.startsWith("#")) continue;
    const block = /^(\d+),(\d+),(..)$/.exec(line);
    if (block === null) throw new Error(`line ${index + 1} of ${file} is not first,last,country`);
    countries.put(Range.closed(Number(block[1]), Number(block[2])), block[3]);
  }
  return countries;
}

try {
  const { values, positionals } = parseArgs({ options: { database: { type: "string" } }, allowPositionals: true });
  if (positionals.length === 0) throw new Error("give one or more IPv4 addresses");
  const numbers = positionals.map(toNumber);
  const countries = await load(values.database ?? debianFile("tor-geoipdb", "/usr/share/tor/geoip"));

  console.log(`${countries.asMapOfRanges().size} blocks`);
  for (const number of numbers) {
    const [block, country] = countries.getEntry(number) ?? [];
    const answer = block
      ? `${country} (${toAddress(block.lowerEndpoint())} to ${toAddress(block.upperEndpoint())})`
      : "in no block";
    console.log(`${toAddress(number)} ${answer}`);
  }
} catch (error) {
  console.error(`geoip: ${(error as Error).message}`);
  process.exitCode = 1;
}
