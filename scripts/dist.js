// Builds this system's installers into dist/. Its arguments go to electron-builder, such as `-- --dir`.
// electron-builder refuses `electron` among the dependencies, where the launcher needs it, so it packs a staged copy.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const require = createRequire(import.meta.url);
const stage = resolve("dist/app");
const { scripts, devDependencies, dependencies, files, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
const { electron, ...needed } = dependencies;

rmSync(stage, { recursive: true, force: true });
for (const path of [...files, "LICENSE", "README.md", "package-lock.json"])
  cpSync(path, join(stage, path), { recursive: true });
// A Linux package must name a home page. Outside GitHub's builds that is the method's.
const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
const homepage = repository ? `${server}/${repository}` : "https://arxiv.org/abs/cond-mat/0508652";
const staged = { ...manifest, productName: "Hexcage", author: "The Hexcage authors", homepage, dependencies: needed };
writeFileSync(join(stage, "package.json"), JSON.stringify(staged, null, 2));
// The lock file keeps every version as it was tested. On Windows npm is a batch file, which only a shell can run.
execSync("npm install --ignore-scripts --prefer-offline --no-audit --no-fund", { cwd: stage, stdio: "inherit" });

const words = [
  `--projectDir=${stage}`,
  `--config=${resolve("packaging/electron-builder.yml")}`,
  `--config.electronVersion=${require("electron/package.json").version}`,
  "--publish=never",
  ...process.argv.slice(2),
];
execFileSync(process.execPath, [require.resolve("electron-builder/cli.js"), ...words], { stdio: "inherit" });
