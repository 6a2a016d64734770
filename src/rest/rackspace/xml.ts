import { DOMImplementation, DOMParser, NAMESPACE, XMLSerializer, type Element } from "@xmldom/xmldom";
import { invalidValue, messageOf, quote } from "../../model/errors.js";
import { HttpFault, type RestRequest } from "../api.js";
import { textOf } from "../body.js";

const IDENTITY = "http://docs.openstack.org/identity/api/v2.0";
export const RAX_AUTH = "http://docs.rackspace.com/identity/api/ext/RAX-AUTH/v1.0";
const RAX_AUTH_PREFIX = "rax-auth";

/** Building a document blocks the process, and costs far more for each piece of markup than for each byte. */
const MAX_MARKUP = 10_000;

/** The declaration's encoding counts last. If it can be read as ASCII, it is wrong to claim UTF-16, as .NET's often do. */
function xmlTextOf(request: RestRequest): string {
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(request.body.toString("latin1", 0, 200))?.[1];
  if (declared === undefined || /^utf-?(16|32)/i.test(declared)) return textOf(request);
  return textOf({ ...request, headers: { "content-type": `${request.headers["content-type"]}; charset=${declared}` } });
}

/** The root element of the request's body. */
export function xmlOf(request: RestRequest): Element {
  const text = xmlTextOf(request).trim();
  if (/<!DOCTYPE/i.test(text)) throw invalidValue("The XML body must not have a DOCTYPE.");
  if (text.split(/[<=&]/, MAX_MARKUP + 2).length > MAX_MARKUP + 1) {
    throw new HttpFault(413, `An XML body has at most ${MAX_MARKUP} tags, attributes and references.`);
  }
  let problem: string | undefined;
  // Left to itself the parser mends what it can, and so guesses at what was meant.
  const onError = (_level: string, message: string): never => {
    problem ??= message;
    throw new Error(message);
  };
  try {
    const root = new DOMParser({ onError }).parseFromString(text, "application/xml").documentElement;
    if (root) return root;
  } catch (error) {
    problem ??= messageOf(error);
  }
  throw invalidValue(`The body is not valid XML: ${quote(problem ?? "no root element")}.`);
}

/** An element to write. It is in the RAX-AUTH namespace if its name has that prefix, and else in the identity one. */
export interface Tag {
  readonly name: string;
  readonly attributes?: Readonly<Record<string, string>>;
  readonly children?: readonly Tag[];
  readonly text?: string;
}

export function raxAuth(name: string, rest: Omit<Tag, "name">): Tag {
  return { name: `${RAX_AUTH_PREFIX}:${name}`, ...rest };
}

/** XML has no escape for the characters outside these ranges. */
function writable(text: string): string {
  return text.replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD");
}

export function writeXml(root: Tag): string {
  const document = new DOMImplementation().createDocument(null, "");
  const build = ({ name, attributes = {}, children = [], text }: Tag): Element => {
    const element = document.createElementNS(name.startsWith(`${RAX_AUTH_PREFIX}:`) ? RAX_AUTH : IDENTITY, name);
    if (name === root.name) element.setAttributeNS(NAMESPACE.XMLNS, "xmlns", IDENTITY);
    for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, writable(value));
    for (const child of children) element.appendChild(build(child));
    if (text !== undefined) element.appendChild(document.createTextNode(writable(text)));
    return element;
  };
  return `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${new XMLSerializer().serializeToString(build(root))}`;
}
