const { readFileSync } = require("node:fs");

exports.query = readFileSync(`${__dirname}/words.sql`, "utf8").trim();
