import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { packagePath } from "./paths.js";

const compiled = new Map<string, Handlebars.TemplateDelegate>();

/** Fills `templates/NAME.hbs`. Nothing is escaped here: the caller quotes each value for the target language. */
export function render(name: string, values: object): string {
  let template = compiled.get(name);
  if (!template) {
    template = Handlebars.compile(readFileSync(packagePath("templates", `${name}.hbs`), "utf8"), {
      noEscape: true,
      strict: true,
    });
    compiled.set(name, template);
  }
  return template(values);
}
