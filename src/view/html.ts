/** The page around the data: its style, its script, and a policy that lets it load nothing from elsewhere. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { packagePath, packageVersion } from "../support/paths.js";
import { render } from "../support/template.js";
import { printable } from "../support/text.js";
import type { Heading } from "./data.js";
import { ENTRY, importMap, layoutNotice } from "./script.js";

const allow = (inline: string): string => `'sha256-${createHash("sha256").update(inline).digest("base64")}'`;

const escaped = (text: string): string => Handlebars.escapeExpression(printable(text));

export function html({ file, verdict, claim, refusal }: Heading, data: Buffer): string {
  // A browser hashes the text after it has turned each CRLF into LF.
  const style = readFileSync(packagePath("templates", "view.css"), "utf8").replaceAll("\r\n", "\n");
  const imports = importMap();
  const start = `import "${ENTRY}";`;
  const policy = [
    "default-src 'none'",
    `script-src ${allow(imports)} ${allow(start)} data:`,
    `style-src ${allow(style)}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return render("view.html", {
    policy,
    style,
    imports,
    start,
    version: packageVersion(),
    notice: layoutNotice(),
    title: escaped(`${file}: ${verdict}`),
    outcome: escaped(`${verdict}: ${refusal ?? claim}`),
    data: data.toString("base64"),
  });
}
