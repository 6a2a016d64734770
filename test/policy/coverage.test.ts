import { describe, expect, test } from "@jest/globals";
import { CONDITIONS, coverageDocument, COVERS, expectedOutcomes, WANTED } from "../grants/coverage.js";
import { held } from "../grants/fixtures.js";
import type { DirectoryDocument, GrantRow } from "../model/document.js";
import { simulate } from "../promise/simulator.js";

describe.each(CONDITIONS)("handing out a role needs the scope covered with $name", (condition) => {
  const document = coverageDocument(condition) as DirectoryDocument;

  test.each(COVERS)("held over %s", (where, covered) => {
    const [granting, removing]: Record<string, string>[] = [{}, {}];
    const by = `caller ${where}`;
    for (const wanted of WANTED) {
      const row = held(`grantee ${where}`, "prize", wanted) as GrantRow;
      const { userId, roleId, ...scope } = row;
      const holding = { ...document, grants: [...document.grants, row] };
      granting[wanted] = simulate(document, { by, call: "grant", user: userId, roleId, scope }).outcome.replace(
        `granted to ${userId}`,
        "allowed",
      );
      removing[wanted] = simulate(holding, { by, call: "removeRole", userId, roleId, scope }).outcome.replace(
        "done",
        "allowed",
      );
    }
    const expected = expectedOutcomes(covered, condition.reason);
    expect({ granting, removing }).toEqual({ granting: expected, removing: expected });
  });
});
