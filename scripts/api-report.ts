// Compares the API of each entry point in dist/ with its report in api/. With --update, it rewrites the reports.
import { resolve } from "node:path";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { ENTRY_POINTS, type EntryPoint } from "./entry-points.js";

function configFor({ name, types }: EntryPoint): ExtractorConfig {
  const off = { logLevel: ExtractorLogLevel.None };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: resolve(types),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { lib: ["ESNext", "DOM"], module: "nodenext", types: ["node"], skipLibCheck: true },
          files: ENTRY_POINTS.map((entry) => entry.types),
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve("api"),
        reportTempFolder: resolve(".cache/api"),
        // The other entry points name types of the root, which its own report holds.
        includeForgottenExports: name === "psidium",
      },
      // typedoc checks the comments and the links, in its own dialect.
      messages: { extractorMessageReporting: { default: off }, tsdocMessageReporting: { default: off } },
    },
  });
}

const localBuild = process.argv.includes("--update");
const compilerState = CompilerState.create(configFor(ENTRY_POINTS[0]));
const changed = ENTRY_POINTS.filter(
  (entry) =>
    !Extractor.invoke(configFor(entry), {
      localBuild,
      compilerState,
      printApiReportDiff: true,
      messageCallback: (message) => {
        message.handled = message.logLevel === ExtractorLogLevel.Info;
      },
    }).succeeded,
);
console.log(
  changed.length === 0
    ? `${ENTRY_POINTS.length} entry points match their reports`
    : `The API of ${changed.map(({ name }) => name).join(", ")} has changed. If that is meant: npm run api -- --update`,
);
process.exitCode = changed.length === 0 ? 0 : 1;
