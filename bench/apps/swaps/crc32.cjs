// crc32.cjs
const { crc32 } = require("@x/hash/crc32");
exports.unsigned = (data, previous = 0) => crc32.extend(previous, data);
exports.buf = (data, previous) => exports.unsigned(data, previous) | 0;
