import { expect, test } from "@jest/globals";
import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import fc from "fast-check";
import { held } from "../../grants/fixtures.js";
import { assigning, client, IDENTITY, linesOf, RAX_AUTH, rolesPath, start, wrap, XML } from "./fixtures.js";

const SUB = rolesPath("sub");
const DECLARATION = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n`;

function xml(
  attributes: string,
  prefix = "rax-auth:",
  namespaces = `xmlns="${IDENTITY}" xmlns:rax-auth="${RAX_AUTH}"`,
) {
  return `<${prefix}roleAssignments ${namespaces}>
    <${prefix}tenantAssignments><!-- one role -->
      <${prefix}tenantAssignment ${attributes}/>
    </${prefix}tenantAssignments>
  </${prefix}roleAssignments>`;
}

function parsed(text: string) {
  return new DOMParser({ onError: onWarningStopParsing }).parseFromString(text, "application/xml");
}

test("a grant in XML is answered in XML", async () => {
  const staff = await client(await start(), "staff");
  const reply = await staff.send("PUT", rolesPath("owner"), {
    headers: { ...XML, accept: "application/xml" },
    body: DECLARATION + xml(`forTenants="t1 t2" onRole="1234"`),
  });
  expect([reply.status, reply.headers.get("content-type")]).toEqual([200, "application/xml; charset=utf-8"]);
  expect(reply.text).toBe(
    `${DECLARATION}<rax-auth:roleAssignments xmlns="${IDENTITY}" xmlns:rax-auth="${RAX_AUTH}"><rax-auth:tenantAssignments>` +
      `<rax-auth:tenantAssignment onRole="3" onRoleName="identity:user-admin" forTenants="*"/>` +
      `<rax-auth:tenantAssignment onRole="1234" onRoleName="observer" forTenants="t1 t2"/>` +
      `</rax-auth:tenantAssignments></rax-auth:roleAssignments>`,
  );
});

test("XML is read by namespace, whatever the prefix, and with none", async () => {
  const owner = await client(await start(), "owner");
  for (const [body, line] of [
    [xml(`onRole="1234" forTenants="*"`, "ns2:", `xmlns:ns2="${RAX_AUTH}"`), "1234 *"],
    [xml(`onRole="1234" forTenants=" t1\n\tt2 "`, "", `xmlns="${RAX_AUTH}"`), "1234 t1 t2"],
    [`\n  ${DECLARATION}${xml(`onRole='12&#51;4' forTenants="t3"`, "", "")}`, "1234 t3"],
  ]) {
    expect(linesOf(await owner.send("PUT", SUB, { headers: XML, body }))).toEqual([line, "2 *"]);
  }
});

test("XML that is malformed, foreign, incomplete, vast or has a DOCTYPE is refused", async () => {
  const owner = await client(await start(), "owner");
  const attributes = `onRole="1234" forTenants="t1"`;
  const good = xml(attributes);
  const cases: [string, RegExp][] = [
    [`<!DOCTYPE roleAssignments>${good}`, /^400 .*DOCTYPE/],
    [`<!DOCTYPE r [<!ENTITY e "1234">]>${xml(`onRole="&e;" forTenants="t1"`)}`, /^400 .*DOCTYPE/],
    [good.slice(0, -10), /^400 .*not valid XML/],
    [good + good, /^400 .*not valid XML/],
    [" ", /^400 .*not valid XML/],
    [xml(`onRole=1234 forTenants="t1"`), /^400 .*not valid XML/],
    [xml(attributes, "rax-auth:", ""), /^400 .*not valid XML/],
    [xml(attributes, "rax-auth:", `xmlns:rax-auth="urn:other"`), /^400 .*namespace/],
    [good.replace("tenantAssignment ", "tenantAsignment "), /^400 .*tenantAsignment/],
    ["<roleAssignments/>", /^400 .*tenantAssignments/],
    [xml(`forTenants="t1"`), /^400 .*onRole/],
    [xml(`onRole="1234"`), /^400 .*forTenants/],
    [xml(`onRole="1234" forTenants=" "`), /^400 .*no tenants/],
    ["<a>".repeat(10_001), /^413 /],
    [`<a>${"&amp;".repeat(10_001)}</a>`, /^413 /],
  ];
  for (const [body, fault] of cases) expect(await owner.refused("PUT", SUB, { headers: XML, body })).toMatch(fault);
  expect(linesOf(await owner.send("PUT", SUB, { headers: XML, body: good }))).toContain("1234 t1");
});

test("a body is read by its byte-order mark, its charset or its XML declaration", async () => {
  const owner = await client(await start({ roles: [{ id: "é", name: "accent", permissions: [] }] }), "owner");
  const json = JSON.stringify(assigning("é t1"));
  const markup = xml(`onRole="é" forTenants="t1"`);
  const declaring = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>${markup}`;
  const cases: [string, Buffer][] = [
    ["Application/JSON; charset=UTF-8", Buffer.from(`\uFEFF${json}`)],
    ["application/json;charset=ISO-8859-1", Buffer.from(json, "latin1")],
    ["text/xml; charset=utf-8", Buffer.from(`\uFEFF${DECLARATION}${markup}`)],
    ["application/xml", Buffer.from(`\uFEFF${declaring("UTF-16")}`, "utf16le")],
    ["application/xml", Buffer.from(declaring("ISO-8859-1"), "latin1")],
    ["application/xml; charset=utf-8", Buffer.from(declaring("ISO-8859-1"))],
    ["application/xml", Buffer.from(declaring("utf-16"))],
  ];
  for (const [type, body] of cases) {
    expect(linesOf(await owner.send("PUT", SUB, { headers: { "content-type": type }, body }))).toContain("é t1");
  }
  for (const type of ["text/plain", "application/json; charset=unheard-of"]) {
    expect(await owner.refused("PUT", SUB, { headers: { "content-type": type }, body: json })).toMatch(/^415 /);
  }
});

test("a suffix beats Accept, which beats the default of JSON, in faults too", async () => {
  const owner = await client(await start(), "owner");
  for (const [suffix, accept, type] of [
    ["", "", "application/json"],
    ["/", "*/*", "application/json"],
    ["", "application/json; charset=UTF-8", "application/json"],
    ["", "application/json;q=0.5, application/xml", "application/xml"],
    ["", "application/json;q=0, application/*", "application/xml"],
    ["", "text/xml", "text/xml"],
    [".xml", "application/json", "application/xml"],
    [".xml/?onTenantId=t1", "text/html", "application/xml"],
    [".json", "application/xml", "application/json"],
  ]) {
    for (const [user, status] of Object.entries({ sub: 200, nobody: 404 })) {
      const headers = { accept, "content-type": "application/json" };
      const reply = await owner.send("GET", rolesPath(user) + suffix, { headers });
      expect([reply.status, reply.headers.get("content-type"), reply.text[0]]).toEqual([
        status,
        `${type}; charset=utf-8`,
        type.endsWith("xml") ? "<" : "{",
      ]);
    }
  }
});

test("a format that we lack is 406 with no body, before anything changes", async () => {
  const owner = await client(await start(), "owner");
  const call = { headers: { accept: "text/html" }, body: assigning("1234 *") };
  expect(await owner.send("PUT", SUB, call)).toMatchObject({ status: 406, text: "" });
  expect(await owner.put("sub")).toEqual(["2 *"]);
  expect(linesOf(await owner.send("PUT", `${SUB}.json`, call))).toEqual(["1234 *", "2 *"]);
});

test("an XML fault is in the identity namespace, whatever failed", async () => {
  const owner = await client(await start({}, { ROLEGRAPH_MAX_BODY_BYTES: "8000" }), "owner");
  expect((await owner.send("GET", "/unknown.xml")).text).toBe(
    `${DECLARATION}<itemNotFound xmlns="${IDENTITY}" code="404"><message>There is no such route.</message></itemNotFound>`,
  );
  const { text } = await owner.send("PUT", SUB, { headers: { accept: "application/xml" }, body: " ".repeat(8001) });
  expect(text).toContain(`<overLimit xmlns="${IDENTITY}" code="413">`);
});

test("users' text stays text in XML", async () => {
  const name = `"/><b a='1'>&amp; ]]> 😀`;
  const world = await start({
    roles: [{ id: "<&>", name: `${name}\uFFFF`, permissions: [] }],
    grants: [held("sub", "<&>", "SPACE t1")],
  });
  const owner = await client(world, "owner");
  const { text } = await owner.send("GET", `${SUB}.xml`);
  expect(text).toContain("\uFFFD");
  const role = parsed(text.replace("\uFFFD", "")).getElementsByTagNameNS(RAX_AUTH, "tenantAssignment")[0];
  expect([role.getAttribute("onRole"), role.getAttribute("onRoleName")]).toEqual(["<&>", name]);
  const fault = parsed((await owner.send("GET", `${rolesPath("<b>&]]>")}.xml`)).text);
  expect(fault.getElementsByTagNameNS(IDENTITY, "message")[0].textContent).toContain(`"<b>&]]>"`);
});

test("no body gives a 500, and only a 200 changes anything", async () => {
  const world = await start();
  const owner = await client(world, "owner");
  const odd = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\0", "\uD800", "", "__proto__"));
  const role = fc.oneof({ arbitrary: fc.constantFrom("1234", "5678", "7", "3", "vault"), weight: 3 }, odd);
  const tenant = fc.oneof({ arbitrary: fc.constantFrom("*", "t1", "t2", "far"), weight: 3 }, odd);
  const assignment = fc.record({ onRole: role, forTenants: fc.array(tenant, { maxLength: 2 }) });
  const json = fc
    .oneof(fc.array(assignment, { maxLength: 2 }), fc.jsonValue())
    .map((list) => JSON.stringify(wrap(list)));
  const markup = assignment.map((each) => xml(`onRole="${each.onRole}" forTenants="${each.forTenants.join(" ")}"`));
  const damaged = (text: fc.Arbitrary<string>) =>
    fc
      .tuple(text, fc.nat(300), fc.string())
      .map(([whole, at, junk]) => whole.slice(0, at) + junk + whole.slice(at + 2));
  const bytes = fc.uint8Array().map((array) => Buffer.from(array));
  const request = fc.oneof(
    fc.tuple(fc.constant("application/json"), fc.oneof(json, damaged(json), fc.json(), bytes)),
    fc.tuple(fc.constant("application/xml"), fc.oneof(markup, damaged(markup), bytes)),
  );

  const seen = new Set<number>();
  let before = await world.fingerprint();
  await fc.assert(
    fc.asyncProperty(request, fc.constantFrom(".json", ".xml"), async ([type, body], suffix) => {
      const { status } = await owner.send("PUT", SUB + suffix, { headers: { "content-type": type }, body });
      seen.add(status);
      expect(status).toBeLessThan(500);
      const after = await world.fingerprint();
      if (status !== 200) expect(after).toEqual(before);
      before = after;
    }),
    { seed: 20, numRuns: 400 },
  );
  expect([...seen]).toEqual(expect.arrayContaining([200, 400, 403, 404]));
});
