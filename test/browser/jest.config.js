import base from "../../jest.config.js";

export default { ...base, rootDir: "../..", testMatch: ["**/*.browser.ts"], testTimeout: 120_000, maxWorkers: 1 };
