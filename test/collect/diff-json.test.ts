import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "diff-json-"));
afterAll(() => rmSync(folder, { recursive: true }));

function diff(...contents: (string | Uint8Array)[]) {
  const files = contents.map((content, i) => {
    writeFileSync(join(folder, `${i}.json`), content);
    return join(folder, `${i}.json`);
  });
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  return spawnSync(process.execPath, ["--import", "tsx", "examples/diff-json.ts", ...files], { cwd, encoding: "utf8" });
}

test("lists what was removed, added and changed, and exits with 1", () => {
  expect(diff('{"a": [], "b": {"c": 1}}', '{"b": {"c": "1", "d": null}}')).toMatchObject({
    status: 1,
    stdout: '- /a: []\n+ /b/d: null\n~ /b/c: 1 -> "1"\n',
  });
});

test("is silent on equal files, whatever their layout and byte-order mark", () => {
  expect(diff('{"a": 1, "é": 2}', '\uFEFF{\r\n"é": 2.0, "a": 1}')).toMatchObject({ status: 0, stdout: "" });
});

test("points out integers that parsing has rounded", () => {
  expect(diff("[9007199254740992]", "[9007199254740993]").stdout).toBe("? /0: too large to compare exactly\n");
});

test("names the file that is not JSON, and exits with 2", () => {
  expect(diff("{}", "{")).toMatchObject({ status: 2, stderr: expect.stringMatching(/^diff-json: .*1\.json: /) });
});
