// Fails if a folder of src/ imports from one below it, if portable code imports from Node, or if imports form a cycle
// at run time.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";

const LAYERS = "base text iterate collect range hash io concurrent cache eventbus node redis testing".split(" ");
const root = process.argv[2] ?? "src";
const problems: string[] = [];
const runtimeImports = new Map<string, string[]>();

function layerOf(file: string): number {
  const layer = LAYERS.indexOf(file.split("/")[0]);
  // The root entry sees all that is portable.
  return layer < 0 ? LAYERS.indexOf("eventbus") : layer;
}

function checkFile(file: string): void {
  const source = ts.createSourceFile(file, readFileSync(posix.join(root, file), "utf8"), ts.ScriptTarget.Latest);
  const targets: string[] = [];
  runtimeImports.set(file, targets);
  for (const statement of source.statements) {
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
    if (statement.moduleSpecifier === undefined || !ts.isStringLiteral(statement.moduleSpecifier)) continue;
    const specifier = statement.moduleSpecifier.text;
    if (specifier.startsWith("node:") && !/^(node|redis)\/|\.node\.ts$/.test(file)) {
      problems.push(`${file} is portable, and imports ${specifier}`);
    }
    if (!specifier.startsWith(".")) continue;
    const target = posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");
    if (layerOf(target) > layerOf(file)) problems.push(`${file} imports ${target}, from a later layer`);
    const typeOnly = ts.isImportDeclaration(statement)
      ? statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword
      : statement.isTypeOnly;
    if (!typeOnly) targets.push(target);
  }
}

const visited = new Set<string>();
function checkCycles(file: string, path: string[]): void {
  if (path.includes(file)) problems.push(`import cycle: ${[...path.slice(path.indexOf(file)), file].join(" -> ")}`);
  if (visited.has(file)) return;
  visited.add(file);
  for (const target of runtimeImports.get(file) ?? []) checkCycles(target, [...path, file]);
}

const files = readdirSync(root, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll("\\", "/"));
files.forEach(checkFile);
for (const file of files) checkCycles(file, []);
console.log(problems.length > 0 ? problems.join("\n") : `${files.length} files keep to the layers, with no cycle`);
process.exitCode = problems.length > 0 ? 1 : 0;
