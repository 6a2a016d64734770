import { expect } from "@jest/globals";
import { comparable } from "./expected.js";
import type { Reader } from "./random-world.js";

/** The seeds of the random directories that the server is held against. For a longer hunt, set `AGREEMENT_SEEDS`. */
export function seeds(usualCount: number) {
  return Array.from({ length: Number(process.env.AGREEMENT_SEEDS ?? usualCount) }, (_, index) => index + 1);
}

/** `question` only labels the difference, if there is one. */
export function expectAgreement(reader: Reader, question: unknown, fromServer: unknown, fromModel: unknown) {
  const label = { caller: reader.view.callerId, question };
  expect({ ...label, answer: comparable(reader, fromServer) }).toEqual({
    ...label,
    answer: comparable(reader, fromModel),
  });
}
