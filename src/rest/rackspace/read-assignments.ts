import type { Element } from "@xmldom/xmldom";
import { z } from "zod";
import type { Assignment } from "../../directory/rackspace/assignments.js";
import { invalidValue, quote, Refusal } from "../../model/errors.js";
import { listOf } from "../../model/lists.js";
import { HttpFault, type RestRequest } from "../api.js";
import { jsonOf, mediaTypeOf, shaped } from "../body.js";
import { RAX_AUTH, xmlOf } from "./xml.js";

const BODY = z.object({
  "RAX-AUTH:roleAssignments": z.object({
    tenantAssignments: listOf(z.object({ onRole: z.string(), forTenants: listOf(z.string()) })),
  }),
});

function fromJson(request: RestRequest): Assignment[] {
  const { tenantAssignments } = shaped(BODY, jsonOf(request))["RAX-AUTH:roleAssignments"];
  return tenantAssignments.map(({ onRole, forTenants }) => ({ roleId: onRole, tenantIds: forTenants }));
}

/** A stray element is refused, because skipping a misspelt one would answer 200 and grant nothing. */
function expected(element: Element, name: string): Element {
  const { localName, namespaceURI, tagName } = element;
  if (localName === name && (!namespaceURI || namespaceURI === RAX_AUTH)) return element;
  throw invalidValue(`Expected the element ${name}, in the namespace ${RAX_AUTH} or in none, not ${quote(tagName)}.`);
}

function attribute(element: Element, name: string): string {
  const value = element.getAttribute(name);
  if (value === null) throw invalidValue(`Each tenantAssignment needs the attribute ${name}.`);
  return value;
}

function fromXml(request: RestRequest): Assignment[] {
  const [list, ...more] = expected(xmlOf(request), "roleAssignments").children;
  if (!list || more.length > 0) throw invalidValue("roleAssignments must hold one element, tenantAssignments.");
  return [...expected(list, "tenantAssignments").children].map((child) => {
    const element = expected(child, "tenantAssignment");
    return {
      roleId: attribute(element, "onRole"),
      tenantIds: attribute(element, "forTenants").match(/[^ \t\r\n]+/g) ?? [],
    };
  });
}

function read(request: RestRequest): Assignment[] {
  if (request.body.length === 0) throw invalidValue("This request needs a body, in JSON or XML.");
  const type = mediaTypeOf(request);
  if (type === "application/xml" || type === "text/xml") return fromXml(request);
  if (type === "application/json" || type === "") return fromJson(request);
  throw new HttpFault(415, `Send the body as application/json or application/xml, not ${quote(type)}.`);
}

/** The assignments in the body. A bad body is returned and not thrown, because its 400 ranks below a 403 or a 404. */
export function readAssignments(request: RestRequest): Assignment[] | Refusal {
  try {
    return read(request);
  } catch (error) {
    if (error instanceof Refusal) return error;
    if (error instanceof HttpFault && error.status === 400) return invalidValue(error.message);
    throw error;
  }
}
