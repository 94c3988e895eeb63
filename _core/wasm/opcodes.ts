// The codes of WebAssembly's types, sections and instructions (core
// specification, 5.3 to 5.5). Bundlers put each number in place of its name, as
// long as this file holds nothing else.

// Types
export const I32 = 0x7f;
export const I64 = 0x7e;
export const F64 = 0x7c;
export const V128 = 0x7b;
export const FUNCTION_TYPE = 0x60;
export const NO_RESULT = 0x40;

// Sections, and what they declare
export const TYPE_SECTION = 1;
export const IMPORT_SECTION = 2;
export const FUNCTION_SECTION = 3;
export const MEMORY_SECTION = 5;
export const EXPORT_SECTION = 7;
export const CODE_SECTION = 10;
export const DATA_SECTION = 11;
export const FUNCTION_KIND = 0;
export const MEMORY_KIND = 2;
export const NO_MAXIMUM = 0;
export const SHARED_WITH_MAXIMUM = 3;

// Control and variables
export const LOOP = 0x03;
export const IF = 0x04;
export const ELSE = 0x05;
export const END = 0x0b;
export const BR_IF = 0x0d;
export const CALL = 0x10;
export const SELECT = 0x1b;
export const LOCAL_GET = 0x20;
export const LOCAL_SET = 0x21;

// Memory
export const I32_LOAD = 0x28;
export const I64_LOAD = 0x29;
export const I32_LOAD8_U = 0x2d;
export const I64_LOAD32_U = 0x35;
export const I32_STORE = 0x36;
export const I64_STORE = 0x37;
/** Goes before the next two. */
export const BULK = 0xfc;
export const MEMORY_COPY = 10;
export const MEMORY_FILL = 11;

// Scalars
export const I32_CONST = 0x41;
export const I64_CONST = 0x42;
export const F64_CONST = 0x44;
export const I32_EQZ = 0x45;
export const I32_LT_U = 0x49;
export const I64_EQZ = 0x50;
export const I64_GE_U = 0x5a;
export const F64_LT = 0x63;
export const I32_ADD = 0x6a;
export const I32_SUB = 0x6b;
export const I32_MUL = 0x6c;
export const I32_DIV_U = 0x6e;
export const I32_REM_U = 0x70;
export const I32_AND = 0x71;
export const I32_OR = 0x72;
export const I32_XOR = 0x73;
export const I32_SHL = 0x74;
export const I32_SHR_U = 0x76;
export const I32_ROTR = 0x78;
export const I64_ADD = 0x7c;
export const I64_SUB = 0x7d;
export const I64_MUL = 0x7e;
export const I64_DIV_U = 0x80;
export const I64_REM_U = 0x82;
export const I64_AND = 0x83;
export const I64_OR = 0x84;
export const I64_XOR = 0x85;
export const I64_SHL = 0x86;
export const I64_SHR_U = 0x88;
export const I64_ROTR = 0x8a;
export const I32_WRAP_I64 = 0xa7;
export const I64_EXTEND_I32_U = 0xad;
export const I64_TRUNC_F64_S = 0xb0;

// Vectors
/** Goes before each of the rest: see `simd`. */
export const VECTOR = 0xfd;
export const V128_LOAD = 0;
export const V128_LOAD32_SPLAT = 9;
export const V128_LOAD64_SPLAT = 10;
export const V128_STORE = 11;
export const V128_CONST = 12;
export const I8X16_SHUFFLE = 13;
export const I8X16_SWIZZLE = 14;
export const I32X4_SPLAT = 17;
export const I64X2_SPLAT = 18;
export const I32X4_EXTRACT_LANE = 27;
export const I32X4_LT_U = 58;
export const V128_AND = 78;
export const V128_OR = 80;
export const V128_XOR = 81;
export const V128_BITSELECT = 82;
export const I8X16_SHR_S = 108;
export const I16X8_SHR_U = 141;
export const I16X8_ADD = 142;
export const I32X4_SHL = 171;
export const I32X4_SHR_U = 173;
export const I32X4_ADD = 174;
export const I32X4_SUB = 177;
export const I32X4_MUL = 181;
export const I32X4_DOT_I16X8_S = 186;
export const I64X2_SHL = 203;
export const I64X2_SHR_U = 205;
export const I64X2_ADD = 206;
export const I64X2_SUB = 209;
export const I64X2_MUL = 213;
export const I64X2_EXTMUL_LOW_I32X4_U = 222;
export const I64X2_EXTMUL_HIGH_I32X4_U = 223;
export const I8X16_RELAXED_SWIZZLE = 256;
