/** Text that is HTML already. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = string | number | Markup | readonly Part[];

/** A template in which every value is escaped, unless it is `Markup`. */
export function html(strings: TemplateStringsArray, ...values: Part[]): Markup {
  return new Markup(String.raw({ raw: strings }, ...values.map(write)));
}

function write(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === "object") return part.map(write).join("");
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const ELEMENT_NODE = 1;

/** An SVG element as markup, escaped here whatever the document, with coordinates rounded. */
export function serialise(node: Node): Markup {
  if (node.nodeType !== ELEMENT_NODE) return html`${node.textContent ?? ""}`;
  const { localName, attributes, childNodes } = node as Element;
  // The page has its own rules for what Plot's style sheet would set.
  if (localName === "style") return html``;
  const pairs = [...attributes].map(({ name, value }) => {
    const isGeometry = /^(?:c?[xy][12]?|d|transform|width|height)$/.test(name);
    return html` ${name}="${isGeometry ? value.replace(/(\.\d)\d+/g, "$1") : value}"`;
  });
  return html`<${localName}${pairs}>${[...childNodes].map(serialise)}</${localName}>`;
}
